/** From a lookup in memory to a whole discovery. */
const BUCKET_SECONDS = [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300];

const FAMILIES = {
  discover_tool_calls_total: ['counter', 'Tool calls and resource reads, by outcome.'],
  discover_tool_rows_total: ['counter', 'Rows returned.'],
  discover_tool_seconds: ['histogram', 'The time that calls took.'],
  discover_calls_in_flight: ['gauge', 'Calls that are being answered.'],
  discover_http_responses_total: ['counter', 'HTTP responses, by status.'],
} as const;
type Family = keyof typeof FAMILIES;

/** Figures in Prometheus's text format. Labels hold only names of ours, so that a client cannot add series. */
export class Metrics {
  private readonly series = new Map<Family, Map<string, number>>();

  constructor() {
    this.add('discover_calls_in_flight', {}, 0);
  }

  add(family: Family, labels: Record<string, string | number>, amount = 1, suffix = ''): void {
    const pairs = Object.entries(labels).map(([label, value]) => `${label}="${value}"`);
    const name = `${family}${suffix}${pairs.length > 0 ? `{${pairs.join(',')}}` : ''}`;
    const values = this.series.get(family) ?? new Map<string, number>();
    this.series.set(family, values.set(name, (values.get(name) ?? 0) + amount));
  }

  time(tool: string, seconds: number): void {
    for (const bound of [...BUCKET_SECONDS, Number.POSITIVE_INFINITY]) {
      const le = Number.isFinite(bound) ? bound : '+Inf';
      this.add('discover_tool_seconds', { tool, le }, Number(seconds <= bound), '_bucket');
    }
    this.add('discover_tool_seconds', { tool }, seconds, '_sum');
    this.add('discover_tool_seconds', { tool }, 1, '_count');
  }

  text(): string {
    const lines = Object.entries(FAMILIES).flatMap(([family, [type, help]]) => [
      `# HELP ${family} ${help}`,
      `# TYPE ${family} ${type}`,
      ...[...(this.series.get(family as Family) ?? [])].map(([name, value]) => `${name} ${value}`),
    ]);
    return `${lines.join('\n')}\n`;
  }
}
