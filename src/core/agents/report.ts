/** The kinds of what a step reports about an agent. */
export class _Report extends RefCounted {}

export namespace _Report {
  export const ARRIVED: int = 0;
  export const IN_REACH: int = 1;
  export const UNREACHABLE: int = 2;
}
