import { _CoreParts } from './core_parts';

/** The calls about which instances there are, where they stand and how they look. */
export class _SpaceCalls extends _CoreParts {
  get_count(): int {
    return this.roll.count;
  }

  set_count(count: int): void {
    this.roll.resize(count);
    this.places.resize(count);
  }

  has_instance(id: int): boolean {
    return this.roll.has_instance(id);
  }
}
