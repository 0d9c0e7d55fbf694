import { _Counter } from './counter';

export class _FastCounter extends _Counter {
  extra: int = this.marks.size();

  stride(): int {
    return _FastCounter.twice(super.stride()) + this.extra;
  }
}
