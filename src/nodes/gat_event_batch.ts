import { GatClip } from '../data/gat_clip';

/**
 * The events of one name that a crowd's instances have passed, in order of time.
 *
 * Get one from [method GatMultiMeshInstance3D.take_events]. Its arrays have an entry for each event.
 * [codeblock]
 * crowd.collected_events = ["footstep"]
 * # In each frame, those within 20 m of a point:
 * var steps: GatEventBatch = crowd.take_events("footstep", -1, Vector3(4, 0, 2), 20.0)
 * for point in steps.positions:
 *     print("A footstep at ", point)
 * [/codeblock]
 */
export class GatEventBatch extends RefCounted {
  /** The instance that passed each event. */
  ids: PackedInt32Array = PackedInt32Array();
  /** Where each of those instances stood when the batch was taken, in global space. */
  positions: PackedVector3Array = PackedVector3Array();
  /** How long before the batch was taken each event happened, in seconds of the crowd's time. */
  ages: PackedFloat32Array = PackedFloat32Array();
  _name: string = '';
  _slots: PackedInt32Array = PackedInt32Array();
  _indices: PackedInt32Array = PackedInt32Array();
  // By slot.
  _clips: GatClip[] = [];

  /** How many events it has. */
  size(): int {
    return this.ids.size();
  }

  /** The clip that an event is in. */
  get_clip(index: int): StringName {
    return StringName(this._has(index) ? this._clips[this._slots[index]].resource_name : '');
  }

  /** The arguments that [method GatClip.add_event] gave an event. */
  get_arguments(index: int): unknown[] {
    if (!this._has(index)) return [];
    const clip: GatClip = this._clips[this._slots[index]];
    // Events may have been added or removed since.
    const event: int = this._indices[index];
    const is_in_place: boolean = event < clip._event_names.size() && clip._event_names[event] === this._name;
    const found: int = is_in_place ? event : clip._event_names.find(this._name);
    return found < 0 ? [] : (clip._event_arguments[found] as unknown[]).duplicate();
  }

  _has(index: int): boolean {
    if (index >= 0 && index < this._slots.size()) return true;
    push_error(`Cannot read event ${index}: the batch has ${this._slots.size()}. Pass an index below size().`);
    return false;
  }
}
