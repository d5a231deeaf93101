import { Turns } from '../../service/turns';
import type { Context } from '../context';

const requests = new Turns<Context>();

/**
 * For a field that reads much and may be asked of a long list. One request does such work an item at a time, so it
 * leaves the database's connections and the event loop to others, and stops when its client has gone.
 */
export function inTurn<Result>(context: Context, work: () => Promise<Result>): Promise<Result> {
  return requests.take(context, () => {
    context.signal.throwIfAborted();
    return work();
  });
}
