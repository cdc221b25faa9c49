// The steps that one set of controls runs through, for one trace or two.

// Traces that count the same thing keep level in work: whichever has done less goes next.
// Others go step for step. One that has ended waits.
export class Timeline {
  /** @param {Trace[]} traces */
  constructor(traces) {
    this.byWork = traces.every(({ counts }) => counts && counts === traces[0].counts);
    const bigs = traces.map(({ big }) => new Set(big));
    let steps = traces.map(() => 0);
    // For each step of the timeline, the step of each trace.
    this.steps = [steps];
    this.big = bigs.some((big) => big.has(0)) ? [0] : [];
    for (;;) {
      const costs = traces.map(({ work }, lane) => {
        const next = steps[lane] + 1;
        return next === work.length ? Infinity : this.byWork ? work[next] : 0;
      });
      const least = Math.min(...costs);
      if (least === Infinity) break;
      steps = steps.map((step, lane) => step + Number(costs[lane] === least));
      const isBig = steps.some((step, lane) => costs[lane] === least && bigs[lane].has(step));
      if (isBig) this.big.push(this.steps.length);
      this.steps.push(steps);
    }
    this.last = this.steps.length - 1;
  }
}
