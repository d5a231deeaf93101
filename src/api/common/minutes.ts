/** The shop counts seconds and the API minutes. */
export function toMinutes(seconds: number): number;
export function toMinutes(seconds: number | null | undefined): number | null;
export function toMinutes(seconds: number | null | undefined): number | null {
  return seconds == null ? null : seconds / 60;
}
