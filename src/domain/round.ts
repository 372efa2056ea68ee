export const rounds = [1, 2, 3, 4] as const;
export type Round = (typeof rounds)[number];

export const roundTitles: Record<Round, string> = {
  1: 'Blind exploration',
  2: 'Pattern recognition',
  3: 'Hypothesis testing',
  4: 'Synthesis',
};
