import { followUpOf, isWorthAdopting, nextMultiple, searchedOperations } from '../../shop';
import { dispatch, type Random, rightShift, searchBySteps, type Solution, type Stopwatch, valueOf } from '../../solver';
import type { Floor } from './floor';
import type { Step } from './floor-job';
import type { News } from './floor-machine';
import { type Outlook, outlookOf } from './outlook';
import { streamFor } from './scenario';
import type { Strategy } from './strategy';

/** Plans for a simulated floor with the policy, right-shift and search code of a live shop. */
export class Planner {
  searches = 0;
  /** Summed over all plans but the first: the operations whose start or machine changed. */
  moved = 0;
  computeMs = 0;
  /** A search is held until the period's measure, which is time or work, reaches this. */
  private heldUntil: number | null = null;
  /** Of the last partial search. Null where the plan was searched whole, or not at all. */
  private searchedPart: Step[] | null = null;
  private readonly random: Random;

  constructor(
    private readonly floor: Floor,
    private readonly strategy: Strategy,
    private readonly stopwatch: Stopwatch,
  ) {
    this.random = streamFor(floor.scenario.seeds, 'searches');
  }

  begin(): void {
    this.replan();
    const { policy, searchesFirst } = this.strategy;
    if (policy !== 'DISPATCH' && searchesFirst) this.search();
    this.moved = 0;
  }

  /** The end of the period where a search waits for it and it comes before `time`. Otherwise `time`. */
  wakesBy(time: number): number {
    if (this.heldUntil === null || this.measureAt(time) < this.heldUntil) return time;
    if (this.strategy.period.of === 'elapsed time') return this.heldUntil;
    let [before, reached] = [this.floor.now, time];
    while (reached - before > 1) {
      const middle = Math.floor((before + reached) / 2);
      if (this.measureAt(middle) >= this.heldUntil) reached = middle;
      else before = middle;
    }
    return reached;
  }

  respondTo(news: readonly News[]): void {
    const measure = this.measureAt(this.floor.now);
    let searches = this.heldUntil !== null && measure >= this.heldUntil;
    if (news.length > 0) this.replan();
    if (news.includes('disruption')) {
      const followUp = followUpOf(this.strategy.policy, () => nextMultiple(measure, this.periodLength()));
      if (followUp.search === 'HELD') this.heldUntil ??= followUp.until;
      searches ||= followUp.search === 'NOW';
    }
    if (searches || this.hasRunItsPart()) this.search();
  }

  private measureAt(time: number): number {
    return this.strategy.period.of === 'elapsed time' ? time : this.floor.processedBy(time);
  }

  private periodLength(): number {
    const { period } = this.strategy;
    return period.of === 'total work' ? this.floor.totalWork / period.count : period.seconds;
  }

  private hasRunItsPart(): boolean {
    const { searchedPart, floor } = this;
    if (searchedPart === null || floor.jobs.every((job) => !job.arrived || job.isAllStarted)) return false;
    return this.strategy.idles ? floor.isAtStandstill : searchedPart.every((step) => step.done);
  }

  /** The plan that is published at once: the rule's forecast, or a right shift. */
  private replan(): void {
    const outlook = this.look(0);
    const { policy, rolloutRule } = this.strategy;
    const steps = outlook.steps.flat();
    const dispatches = policy === 'DISPATCH' || steps.every((step) => step.place === null);
    const { problem } = outlook;
    this.publish(
      steps,
      this.timed(() => (dispatches ? dispatch(problem, rolloutRule) : rightShift(problem))),
    );
    if (this.searchedPart === null) for (const step of steps) step.searched = true;
  }

  private search(): void {
    const { strategy, floor } = this;
    const { objective, beamWidth, filterWidth, localSteps, minGainPercent } = strategy;
    const { problem, steps } = this.look(strategy.freezeSeconds);
    const all = steps.flat();
    this.heldUntil = null;
    if (all.length === 0) return;

    const operationCount = floor.jobs.reduce((count, job) => count + (job.arrived ? job.steps.length : 0), 0);
    const options = {
      ...strategy,
      searchedOperations: searchedOperations(strategy.searchFraction, operationCount),
      improve: localSteps > 0,
      seed: this.random.below(2 ** 31),
      timeLimitMs: null,
    };
    const limit = { beamWidth, filterWidth, stoppedAfterSteps: Math.ceil(strategy.beamEffort / all.length) };
    const { beam, improved, searchedPerJob } = this.timed(() => searchBySteps(problem, options, localSteps, limit));
    const found = improved ?? beam;
    this.searches++;

    const gains = (percent: number): boolean =>
      isWorthAdopting(valueOf(problem, rightShift(problem), objective), valueOf(problem, found, objective), percent);
    if (minGainPercent === null || gains(minGainPercent)) this.publish(all, found);

    this.searchedPart = searchedPerJob && steps.flatMap((own, job) => own.slice(0, searchedPerJob[job]));
    for (const step of all) step.searched = this.searchedPart === null;
    for (const step of this.searchedPart ?? []) step.searched = true;
    // Only steps of no length that share an instant can put unsearched work ahead of all that was searched.
    if (floor.isAtStandstill) for (const step of all) step.searched = true;
  }

  private look(freezeSeconds: number): Outlook {
    for (const machine of this.floor.machines) {
      if (machine.running?.place) machine.running.place.end = machine.expectedFreeAt(this.floor.now);
    }
    return outlookOf(this.floor, freezeSeconds);
  }

  private publish(steps: readonly Step[], { machine, start, end }: Solution): void {
    const { now, machines } = this.floor;
    steps.forEach((step, index) => {
      const place = { machine: machine[index], start: now + start[index], end: now + end[index] };
      if (step.place !== null && (step.place.start !== place.start || step.place.machine !== place.machine))
        this.moved++;
      step.place = place;
    });
    for (const each of machines) each.line = [];
    const { rankOf } = this.floor;
    const lastFirst = [...steps.keys()].sort(
      (a, b) => start[b] - start[a] || end[b] - end[a] || rankOf[steps[b].index] - rankOf[steps[a].index],
    );
    for (const index of lastFirst) machines[machine[index]].line.push(steps[index]);
  }

  private timed<Result>(work: () => Result): Result {
    const begun = this.stopwatch();
    const result = work();
    this.computeMs += this.stopwatch() - begun;
    return result;
  }
}
