import { _Core } from '../core/core';

/** Makes the core of each crowd. */
export class _Cores extends RefCounted {
  static create(): _Core {
    return new _Core();
  }

  static is_native(core: _Core): boolean {
    return core.get_script() === null;
  }
}
