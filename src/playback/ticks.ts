import { _Core } from '../core/core';
import { _Glide } from '../core/space/glide';
import { _Places } from '../core/space/places';

/** Tells a core which of its moves are made in physics ticks, and so are drawn smoothly. */
export class _Ticks extends RefCounted {
  /** While this is true, call `announce` before moving instances. */
  interpolates: boolean = false;
  _core: _Core;
  _is_wanted: boolean = false;
  _is_stepped: boolean = false;
  // The physics tick in which the navigation last moved on, and by what share of a step.
  _stepped_tick: int = _Places.NO_TICK;
  _steps_in_tick: float = 0.0;

  constructor(core: _Core) {
    super();
    this._core = core;
  }

  set_interpolates(is_on: boolean): void {
    this._is_wanted = is_on;
    if ((is_on && !this._is_stepped) === this.interpolates) return;
    this.interpolates = !this.interpolates;
    this._core.set_tick(_Places.NO_TICK);
  }

  /** While a navigation moves the crowd, its steps are what glides, and other moves are drawn at once. */
  set_stepped(is_on: boolean): void {
    if (is_on === this._is_stepped) return;
    this._is_stepped = is_on;
    this._steps_in_tick = 0.0;
    this.set_interpolates(this._is_wanted);
    this._core.teleport(0, this._core.get_count());
  }

  /** Has frames drawn further on as the next physics tick nears. `steps` is how far the navigation moved on in this one, or 0. */
  note_steps(steps: float): void {
    this._stepped_tick = Engine.get_physics_frames();
    this._steps_in_tick = steps;
  }

  /** A move outside a tick does not glide, or it would be drawn late. */
  announce(): void {
    if (this.interpolates)
      this._core.set_tick(Engine.is_in_physics_frame() ? Engine.get_physics_frames() : _Places.NO_TICK);
  }

  /** How far back towards the previous tick this frame is drawn: 0 unless something moved in the latest tick. */
  find_lag(): float {
    if (this._is_stepped) {
      const is_running: boolean = this._stepped_tick === Engine.get_physics_frames();
      return is_running ? -this._steps_in_tick * Engine.get_physics_interpolation_fraction() : 0.0;
    }
    const has_moved: boolean = this.interpolates && this._core.has_glided_in(Engine.get_physics_frames());
    return has_moved ? 1.0 - Engine.get_physics_interpolation_fraction() : 0.0;
  }

  /** This frame's lag, with its slope and the first id that waits, as `_Glide` has them. */
  read_glide(): PackedFloat64Array {
    if (!this._is_stepped) return PackedFloat64Array([this.find_lag(), 0.0, _Glide.NONE_WAITING]);
    const glide: PackedFloat64Array = this._core.read_glide();
    if (glide.is_empty()) return PackedFloat64Array([0.0, 0.0, _Glide.NONE_WAITING]);
    glide[0] += this.find_lag();
    return glide;
  }
}
