import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { GatRig } from '../data/gat_rig';

/** A rig's clips by slot, with what playback needs of each close at hand. */
export class _ClipTable extends RefCounted {
  rig: GatRig;
  clips: GatClip[] = [];
  names: StringName[] = [];
  lengths: PackedFloat64Array = PackedFloat64Array();
  /** As of the last time that playback took note of a change. */
  loop_modes: PackedInt32Array = PackedInt32Array();
  _slots: Dictionary<unknown, int> = Dictionary();

  constructor(source: GatRig) {
    super();
    this.rig = source;
    for (const _slot of range(_FrameLayout.SLOT_FIRST_CLIP)) this._add(source._still_clip as GatClip);
    for (const clip of source._clips) {
      this._slots.set(StringName(clip.resource_name), this.clips.size());
      this._add(clip);
    }
  }

  /** -1 if there is no such clip. */
  find_slot(name: StringName): int {
    return this._slots.get(name, -1);
  }

  _add(clip: GatClip): void {
    this.clips.append(clip);
    this.names.append(StringName(clip.resource_name));
    this.lengths.append(clip.length);
    this.loop_modes.append(clip.loop_mode);
  }
}
