export type Finding = { level: "ok" | "skip" | "warn" | "FAIL"; text: string; fix?: string };

export const ok = (text: string): Finding => ({ level: "ok", text });
export const skip = (text: string): Finding => ({ level: "skip", text });
export const warn = (text: string, fix: string): Finding => ({ level: "warn", text, fix });
export const fail = (text: string, fix: string): Finding => ({ level: "FAIL", text, fix });

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
