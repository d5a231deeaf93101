import { longer } from './longest-paths';

/**
 * Operations that stay in sequence on a machine while another jumps over them. Four numbers sum them up, so the
 * segment grows at either end, and gives the longest path through a jump, in constant time.
 *
 * An operation is given by its length, its `head` (when its job lets it start) and its `tail` (what its job
 * still needs after it).
 */
export class Segment {
  private length = 0;
  /** The earliest end of the last operation that the jobs allow. */
  private end = 0;
  /** The longest path from the first operation's start that leaves by a job. */
  private rest = 0;
  /** The longest path that enters and leaves by a job. */
  private through = 0;

  clear(): void {
    this.length = this.end = this.rest = this.through = 0;
  }

  append(head: number, length: number, tail: number): void {
    this.length += length;
    this.end = longer(this.end, head) + length;
    this.rest = longer(this.rest, this.length + tail);
    this.through = longer(this.through, this.end + tail);
  }

  prepend(head: number, length: number, tail: number): void {
    this.length += length;
    this.rest = longer(this.rest, tail) + length;
    this.end = longer(this.end, head + this.length);
    this.through = longer(this.through, head + this.rest);
  }

  /** The longest path if the machine is free at `freeAt`, runs the segment and the operation, and has `left` to go. */
  withBehind(freeAt: number, head: number, length: number, tail: number, left: number): number {
    const start = longer(longer(freeAt + this.length, this.end), head);
    return longer(longer(freeAt + this.rest, this.through), start + length + longer(tail, left));
  }

  /** The same with the operation first. */
  withAhead(freeAt: number, head: number, length: number, tail: number, left: number): number {
    const rest = longer(longer(left + this.length, this.rest), tail);
    return longer(longer(left + this.end, this.through), longer(freeAt, head) + length + rest);
  }
}
