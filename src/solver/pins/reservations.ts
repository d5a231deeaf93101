import { type Model, NONE } from '../model';
import type { Timetable } from '../timetable';

/**
 * Room held for pinned operations and for the work that feeds them. Each has a machine, a turn among that machine's
 * reservations, and deadlines. Other work may go first only where the next reservation can still meet them.
 */
export interface Reservations {
  /** By machine: its first reserved operation, or NONE. */
  readonly first: Int32Array;
  /** By operation, as are the rest: the next reserved operation on its machine, or NONE. */
  readonly next: Int32Array;
  /** NONE for an operation that is not reserved. */
  readonly option: Int32Array;
  /** By then its predecessors have let it go. */
  readonly latestReady: Float64Array;
  readonly latestStart: Float64Array;
  readonly latestEnd: Float64Array;
}

/**
 * Turns a schedule of the pins and their feeders alone into reservations. Pins keep their starts, and the feeders
 * are reserved as late as that allows, which leaves the most choice to whoever places the other work.
 */
export function reserve(model: Model, timetable: Timetable, placedOrder: readonly number[]): Reservations {
  const first = new Int32Array(model.machineCount).fill(NONE);
  const next = new Int32Array(model.operationCount).fill(NONE);
  const latestReady = new Float64Array(model.operationCount);
  const latestStart = new Float64Array(model.operationCount);
  const latestEnd = new Float64Array(model.operationCount).fill(Infinity);

  for (const operation of placedOrder.toReversed()) {
    const option = timetable.option[operation];
    const machine = model.optionMachine[option];
    const following = first[machine];
    next[operation] = following;
    first[machine] = operation;
    if (following !== NONE) latestEnd[operation] = Math.min(latestEnd[operation], latestStart[following]);

    const latest = model.pinned[operation] ? -Infinity : startThatEndsBy(model, option, latestEnd[operation]);
    latestStart[operation] = Math.max(latest, timetable.start[operation]);
    model.forEachPredecessor(operation, (predecessor) => {
      latestEnd[predecessor] = Math.min(latestEnd[predecessor], latestStart[operation] - model.wait[predecessor]);
    });
  }
  for (const operation of placedOrder) latestReady[operation] = model.readyAfter(operation, latestEnd);
  return { first, next, option: timetable.option, latestReady, latestStart, latestEnd };
}

/** It allows for the longest changeover, since any work may come to run before the operation. */
function startThatEndsBy(model: Model, option: number, end: number): number {
  if (model.optionLength[option] === 0) return end;
  const operation = model.optionOperation[option];
  const machine = model.optionMachine[option];
  const { family } = model.problem.jobs[model.jobOf[operation]];
  const changeovers = model.problem.machines[machine].changeovers ?? [];
  const duration = model.optionLength[option] + changeovers.reduce((most, from) => Math.max(most, from[family]), 0);
  return model.calendars[machine]?.latestStart(end, duration, model.pausable[operation] === 1) ?? end - duration;
}
