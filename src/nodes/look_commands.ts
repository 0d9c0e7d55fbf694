import { _FrameLayout } from '../data/frame_layout';
import { _CrowdState } from '../playback/crowd_state';
import { _ShapeValues } from '../playback/shape_values';
import { _CrowdGuard } from './crowd_guard';

/** Commands on how instances look. Each checks all its arguments, then acts on every id. */
export class _LookCommands extends RefCounted {
  _state: _CrowdState;
  _guard: _CrowdGuard;

  constructor(state: _CrowdState, guard: _CrowdGuard) {
    super();
    this._state = state;
    this._guard = guard;
  }

  set_visible(ids: PackedInt32Array, is_shown: boolean): void {
    if (this._passes('show or hide %', ids)) this._state.core.set_shown(ids, is_shown);
  }

  /** Sets the colour, or the custom data. */
  set_color(ids: PackedInt32Array, is_custom: boolean, color: Color): void {
    this._guard.check_finite(Vector4(color.r, color.g, color.b, color.a).is_finite(), color);
    if (this._passes(is_custom ? 'set the custom data of %' : 'set the colour of %', ids))
      this._state.core.set_color(ids, is_custom, color);
  }

  fade(ids: PackedInt32Array, alpha: float, seconds: float, delay: float): void {
    this._guard.check_range('alpha', alpha, 0.0, 1.0);
    this._guard.check_duration('the time', seconds);
    this._guard.check_duration('the delay', delay);
    if (!this._passes('set the alpha of %', ids)) return;
    this._state.core.fade_alpha(ids, this._state.core.get_clock(), alpha, seconds, delay);
  }

  set_mesh_visible(ids: PackedInt32Array, mesh: StringName, is_shown: boolean): void {
    const index: int = this._guard.find_switch(mesh);
    if (!this._passes(`show or hide "${mesh}" on %`, ids)) return;
    this._state.core.set_switched(ids, index, is_shown !== this._state.is_shown_by_default(index));
  }

  /** Takes one id. */
  is_mesh_visible(ids: PackedInt32Array, mesh: StringName): boolean {
    const index: int = this._guard.find_switch(mesh);
    if (!this._passes(`get the visibility of "${mesh}" on %`, ids)) return false;
    return this._state.core.is_switched(ids[0], index) !== this._state.is_shown_by_default(index);
  }

  /** `values` has one for each id, or one for all. */
  set_shape(ids: PackedInt32Array, shape: StringName, values: PackedFloat32Array): void {
    const shapes: _ShapeValues = this._state.shapes;
    if (values.size() !== 1 && values.size() !== ids.size())
      this._guard.fail(`there are ${values.size()} values. Pass one for each instance.`);
    for (const value of values)
      if (!(absf(value) <= _ShapeValues.MAX_VALUE))
        this._guard.check_range('the value', value, -_ShapeValues.MAX_VALUE, _ShapeValues.MAX_VALUE);
    const room: int = floori(float(_ShapeValues.MAX_WORDS) / maxi(shapes.names.size(), 1));
    if (this._state.core.get_count() > room)
      this._guard.fail(
        `with ${shapes.names.size()} blend shapes, a crowd can set those of ${room} instances. Split it.`,
      );
    const index: int = this.find_shape(ids, shape, 'set');
    if (index >= 0)
      for (const place of range(ids.size())) shapes.set_value(ids[place], index, values[place % values.size()]);
  }

  clear_shape(ids: PackedInt32Array, shape: StringName): void {
    const index: int = this.find_shape(ids, shape, 'clear');
    if (index >= 0) for (const id of ids) this._state.shapes.set_value(id, index, _FrameLayout.SHAPE_UNSET);
  }

  /** Ends a call's checks. Returns -1 if any failed. */
  find_shape(ids: PackedInt32Array, shape: StringName, verb: string): int {
    const names: PackedStringArray = this._state.shapes.names;
    const index: int = names.find(String(shape));
    if (this._guard.check_players(ids) && index < 0) this._guard.fail_name('blend shape', String(shape), names);
    if (this._guard.is_clean()) return index;
    this._guard.passes(`${verb} the blend shape "${shape}" of %`, ids);
    return -1;
  }

  remove(ids: PackedInt32Array): void {
    if (!this._passes('remove %', ids)) return;
    for (const id of ids) if (this._state.core.has_instance(id)) this._state.remove_instance(id);
  }

  _passes(action: string, ids: PackedInt32Array): boolean {
    this._guard.check_ids(ids);
    return this._guard.passes(action, ids);
  }
}
