import { _GroundSettings } from './ground_settings';

/** One node's share of the ground. A subclass describes it cheaply, and reads it when that description changes. */
export class _GroundSource extends RefCounted {
  /** Each takes a navigator, and gives it some of this node's geometry. They run on a worker thread. */
  commands: Callable[] = [];
  /** For so many more looks, it is likely to change because it did lately. */
  restless_looks: int = 0;
  _node_id: int = 0;
  _was_read: boolean = false;
  _description: unknown[] = [];
  _place: Transform3D = Transform3D.IDENTITY;
  _is_stale: boolean = true;
  // The looks in a row at which it had moved, and whether the commands still have an older place.
  _moves: int = 0;
  _is_behind: boolean = false;

  watch(node: Node3D): void {
    this._node_id = node.get_instance_id();
  }

  get_watched(): Node3D {
    return instance_from_id(this._node_id) as Node3D;
  }

  is_used(): boolean {
    return !this._description.is_empty();
  }

  /** Has the next look read it again. */
  spoil(): void {
    this._is_stale = true;
  }

  /** Returns whether `commands` changed. */
  look(settings: _GroundSettings): boolean {
    const node: Node3D = this.get_watched();
    const description: unknown[] = this._describe(node, settings);
    const place: Transform3D = description.is_empty() ? this._place : node.global_transform;
    // NaN never equals itself, and must not count as a change at every look.
    const has_moved: boolean = place !== this._place && (place.is_finite() || this._place.is_finite());
    const is_same: boolean =
      !this._is_stale && (description === this._description || description.hash() === this._description.hash());
    this._place = place;
    this._moves = has_moved && is_same ? this._moves + 1 : 0;
    this.restless_looks -= 1;
    if (is_same && !has_moved && !this._is_behind) return false;
    if (!this._is_stale) this.restless_looks = _GroundSource.RESTLESS_LOOKS;
    this._is_behind = this._moves > 0 && !this._follows_move(this._moves);
    if (this._is_behind) return false;
    const had_commands: boolean = !this.commands.is_empty();
    this._description = description;
    this._is_stale = false;
    this._was_read = true;
    this.commands = [];
    if (!description.is_empty()) this._read(node, settings);
    return had_commands || !this.commands.is_empty();
  }

  /** All that `_read` depends on but the node's transform. Empty if the node is no part of this ground. */
  _describe(_node: Node3D, _settings: _GroundSettings): unknown[] {
    return [];
  }

  _read(_node: Node3D, _settings: _GroundSettings): void {}

  /** A rebuild is too dear for every step of a glide. It always follows once the node is at rest. */
  _follows_move(moves: int): boolean {
    return moves % _GroundSource.LOOKS_IN_A_GLIDE === 1;
  }

  _to_floats(points: PackedVector3Array): PackedFloat32Array {
    return points.to_byte_array().to_float32_array();
  }

  _find_id(resource: Resource | null): int {
    return resource === null ? 0 : resource.get_instance_id();
  }
}

export namespace _GroundSource {
  export const LOOKS_IN_A_GLIDE: int = 8;
  export const RESTLESS_LOOKS: int = 900;
}
