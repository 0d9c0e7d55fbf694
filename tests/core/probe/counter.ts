export class _Counter extends RefCounted {
  total: int = _Counter.START;
  step: int;
  marks: PackedInt32Array = PackedInt32Array([3, -1, 4]);

  constructor(step: int) {
    super();
    this.step = step;
  }

  static twice(value: int): int {
    return 2 * value;
  }

  advance(times: int = 2): int {
    this.total += times * this.stride();
    return this.total;
  }

  stride(): int {
    return this.step;
  }
}

export namespace _Counter {
  export const START: int = 1 << 40;
  export const MASK: int = 0xffffffff;
  export const HALF: float = 0.5;
}
