export const EXIT = { done: 0, gateTripped: 1, couldNotStart: 2, stoppedEarly: 3 } as const;
