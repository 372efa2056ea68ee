import type { Discovery } from '../../domain/discovery.js';
import { paragraph, titled } from '../document/blocks.js';
import { firstSteps } from '../sections/first-steps.js';
import { health, healthByAspect } from '../sections/health.js';
import { identity } from '../sections/identity.js';
import { modelSummary } from '../sections/summary.js';
import { scoreRing, scoreTrend } from './charts.js';
import { type Content, html } from './markup.js';
import type { HtmlWriter } from './writer.js';

export function summaryContent(discovery: Discovery, writer: HtmlWriter): Content[] {
  const { qualityScore } = discovery;
  const score =
    qualityScore !== null &&
    html`<div class="score">${scoreRing(qualityScore)}<a href="#quality">Data quality</a>${scoreTrend(discovery)}</div>`;
  const overview = writer.blocks([
    paragraph(...identity(discovery)),
    paragraph(health(discovery)),
    ...healthByAspect(discovery),
  ]);
  return [
    html`<div class="card overview">${score}<div>${overview}</div></div>`,
    html`<div class="steps">${writer.blocks(titled('What to do first', firstSteps(discovery)))}</div>`,
    writer.blocks(modelSummary(discovery)),
  ];
}
