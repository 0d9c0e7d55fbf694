/**
 * How far back towards the previous step of a navigation each instance is drawn. A large crowd takes a step's moves a few
 * ids in each frame, so an instance's glide starts the later the higher its id. shaders/parts/instances.inc does the same.
 */
export class _Glide extends RefCounted {
  /** That of instance 0: 1 at the start of its glide, and 0 at the end. */
  lag: float = 0.0;
  /** What each further id adds. */
  slope: float = 0.0;
  /** From this id on, instances are still ending the step before. */
  first_waiting: int = _Glide.NONE_WAITING;
  /** No instance is drawn farther than this from where it stands, in the crowd's units. */
  reach: float = 0.0;

  reset(): void {
    this.lag = 0.0;
    this.slope = 0.0;
    this.first_waiting = _Glide.NONE_WAITING;
    this.reach = 0.0;
  }

  /** `extra` is added to it, for a frame that is drawn between physics ticks. */
  find_lag(id: int, extra: float): float {
    return minf(1.0, this.lag + extra + float(id) * this.slope - (id >= this.first_waiting ? 1.0 : 0.0));
  }
}

export namespace _Glide {
  /** Above every id, and exact as a 32-bit float. */
  export const NONE_WAITING: int = 16777216;
}
