import { _Core } from '../core/core';
import { _Places } from '../core/space/places';

/** Tells a core which of its moves are made in physics ticks, and so are drawn smoothly. */
export class _Ticks extends RefCounted {
  /** While this is true, call `announce` before moving instances. */
  interpolates: boolean = false;
  _core: _Core;

  constructor(core: _Core) {
    super();
    this._core = core;
  }

  set_interpolates(is_on: boolean): void {
    if (is_on === this.interpolates) return;
    this.interpolates = is_on;
    this._core.set_tick(_Places.NO_TICK);
  }

  /** A move outside a tick does not glide, or it would be drawn late. */
  announce(): void {
    if (this.interpolates)
      this._core.set_tick(Engine.is_in_physics_frame() ? Engine.get_physics_frames() : _Places.NO_TICK);
  }

  /** How far back towards the previous tick this frame is drawn: 0 unless something moved in the latest tick. */
  find_lag(): float {
    const has_moved: boolean = this.interpolates && this._core.has_glided_in(Engine.get_physics_frames());
    return has_moved ? 1.0 - Engine.get_physics_interpolation_fraction() : 0.0;
  }
}
