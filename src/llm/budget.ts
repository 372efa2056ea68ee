import type { Prompt } from './provider.js';

/** Names, SQL and JSON take more tokens than prose, which runs at about four bytes to one. */
const BYTES_PER_TOKEN = 3;

/** What a provider adds of its own: the markers between messages, and its instructions on calling tools. */
const FRAMING_TOKENS = 100;
const TOOL_FRAMING_TOKENS = 700;

export function estimateTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / BYTES_PER_TOKEN);
}

export interface PromptSize {
  bytes: number;
  /** In tokens. */
  expected: number;
  /** No token is shorter than a byte, so this holds whatever the tokenizer and the language. */
  most: number;
}

export function sizeOf(prompt: Prompt): PromptSize {
  const json = JSON.stringify(prompt);
  const bytes = Buffer.byteLength(json);
  const framing = prompt.tools.length > 0 ? TOOL_FRAMING_TOKENS : FRAMING_TOKENS;
  return { bytes, expected: estimateTokens(json), most: bytes + framing };
}

/** A hard limit on tokens. A request is sent only once the most that it could cost has been set aside. */
export class Budget {
  private spent = 0;
  private held = 0;
  private waiting: (() => void)[] = [];

  constructor(readonly limit: number) {}

  get left(): number {
    return this.limit - this.spent;
  }

  /** Counts what was spent elsewhere, as by the run that this one resumes. */
  charge(tokens: number): void {
    this.spent += tokens;
  }

  /** Sets aside up to `wanted`, or gives 0 if not even `least` is left. It waits for what others hold and may not use. */
  async hold(least: number, wanted: number): Promise<number> {
    while (this.held > 0 && this.left - this.held < wanted) {
      await new Promise<void>((wake) => this.waiting.push(wake));
    }
    const granted = Math.min(wanted, this.left - this.held);
    if (granted < least) return 0;
    this.held += granted;
    return granted;
  }

  settle(held: number, spent: number): void {
    this.held -= held;
    this.spent += spent;
    for (const wake of this.waiting.splice(0)) wake();
  }
}

/** One piece of work's part of the budget, in expected tokens. */
export class Share {
  constructor(
    public left: number,
    private readonly whole?: Share,
  ) {}

  part(tokens: number): Share {
    return new Share(Math.min(tokens, this.left), this);
  }

  charge(tokens: number): void {
    this.left -= tokens;
    this.whole?.charge(tokens);
  }
}
