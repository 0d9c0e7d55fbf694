import { _Looks } from '../core/space/looks';
import { _Shapes } from '../core/space/shapes';
import { _FrameLayout } from '../data/frame_layout';
import { _AppearanceQuery } from '../playback/appearance_query';
import { _CrowdState } from '../playback/crowd_state';
import { _ShapeQuery } from '../playback/shape_query';
import { _CrowdGuard } from './crowd_guard';

/** Commands on how instances look. Each checks all its arguments, then acts on every id. */
export class _LookCommands extends RefCounted {
  _state: _CrowdState;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
  }

  set_visible(ids: PackedInt32Array, is_shown: boolean): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (this._passes(guard, 'show or hide %', ids)) this._state.core.set_shown(ids, is_shown);
  }

  is_visible(id: int): boolean {
    return this._has(id, 'get the visibility of %') && this._state.core.is_shown(id);
  }

  get_color(id: int): Color {
    return this._has(id, 'get the colour of %') ? this._state.core.get_color(id, false) : Color.WHITE;
  }

  get_custom_data(id: int): Color {
    return this._has(id, 'get the custom data of %') ? this._state.core.get_color(id, true) : Color();
  }

  get_alpha(id: int): float {
    return this._has(id, 'get the alpha of %') ? this._state.core.get_alpha(id, this._state.core.get_clock()) : 0.0;
  }

  /** Sets the colour, or the custom data. */
  set_color(ids: PackedInt32Array, is_custom: boolean, color: Color): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_finite(Vector4(color.r, color.g, color.b, color.a).is_finite(), color);
    if (this._passes(guard, is_custom ? 'set the custom data of %' : 'set the colour of %', ids))
      this._state.core.set_color(ids, is_custom, color);
  }

  fade(ids: PackedInt32Array, alpha: float, seconds: float, delay: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_range('alpha', alpha, 0.0, 1.0);
    guard.check_duration('the time', seconds);
    guard.check_duration('the delay', delay);
    if (!this._passes(guard, 'set the alpha of %', ids)) return;
    this._state.core.fade_alpha(ids, this._state.core.get_clock(), alpha, seconds, delay);
  }

  set_mesh_visible(ids: PackedInt32Array, mesh: StringName, is_shown: boolean): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const index: int = guard.find_switch(mesh);
    if (!this._passes(guard, `show or hide "${mesh}" on %`, ids)) return;
    this._state.core.set_switched(ids, index, is_shown !== this._state.is_shown_by_default(index));
  }

  /** Takes one id. */
  is_mesh_visible(ids: PackedInt32Array, mesh: StringName): boolean {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const index: int = guard.find_switch(mesh);
    if (!this._passes(guard, `get the visibility of "${mesh}" on %`, ids)) return false;
    if (this._state.core.is_switched(ids[0], index) === this._state.is_shown_by_default(index)) return false;
    return index >= _Looks.FIRST_ATTACHMENT || new _AppearanceQuery(this._state, ids[0]).is_mesh_shown(index);
  }

  /** `selected` is the ids with the removed ones still in their places. `values` has one for each of those, or one for all. */
  set_shape(ids: PackedInt32Array, selected: PackedInt32Array, shape: StringName, values: PackedFloat32Array): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (values.size() !== 1 && values.size() !== selected.size())
      guard.fail(`there are ${values.size()} values. Pass one for each instance.`);
    const bad: int = this._state.core.find_bad_shape_value(values);
    if (bad >= 0) guard.check_range('the value', values[bad], -_Shapes.MAX_VALUE, _Shapes.MAX_VALUE);
    const shapes: int = this._state.shapes.names.size();
    const room: int = floori(float(_Shapes.MAX_WORDS) / maxi(shapes, 1));
    if (this._state.core.get_count() > room)
      guard.fail(`with ${shapes} blend shapes, a crowd can set those of ${room} instances. Split it.`);
    const index: int = this._find_shape(guard, ids, shape, 'set');
    if (index >= 0) this._state.core.set_shape_values(selected, index, values);
  }

  get_shape(id: int, shape: StringName): float {
    if (this._find_shape(new _CrowdGuard(this._state), _CrowdGuard.one(id), shape, 'get') < 0) return 0.0;
    return new _ShapeQuery(this._state, id).get_named_value(String(shape));
  }

  clear_shape(ids: PackedInt32Array, shape: StringName): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const index: int = this._find_shape(guard, ids, shape, 'clear');
    if (index >= 0) this._state.core.set_shape_values(ids, index, PackedFloat32Array([_FrameLayout.SHAPE_UNSET]));
  }

  /** Ends a call's checks. Returns -1 if any failed. */
  _find_shape(guard: _CrowdGuard, ids: PackedInt32Array, shape: StringName, verb: string): int {
    const names: PackedStringArray = this._state.shapes.names;
    const index: int = names.find(String(shape));
    if (guard.check_players(ids) && index < 0) guard.fail_name('blend shape', String(shape), names);
    if (guard.is_clean()) return index;
    guard.passes(`${verb} the blend shape "${shape}" of %`, ids);
    return -1;
  }

  remove(ids: PackedInt32Array): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (this._passes(guard, 'remove %', ids)) this._state.remove_instances(ids);
  }

  _has(id: int, action: string): boolean {
    return this._state.core.has_instance(id) || new _CrowdGuard(this._state).has(id, action);
  }

  _passes(guard: _CrowdGuard, action: string, ids: PackedInt32Array): boolean {
    guard.check_ids(ids);
    return guard.passes(action, ids);
  }
}
