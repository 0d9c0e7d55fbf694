import { _AppearancePath } from '../../data/appearance/appearance_path';
import { GatClip } from '../../data/gat_clip';
import { _Layout } from '../../data/layout';
import { _Protocol } from '../../data/protocol';
import { _KernelMessage } from '../../native/kernel_message';
import { _BakeReport } from '../bake_report';
import { _ClipCut } from '../clip_cut';
import { _KernelQueue } from '../kernel_queue';
import { _TrackTarget } from '../scene/track_target';
import { _SourceClip } from '../source_clip';
import { _AppearanceKeys } from './appearance_keys';
import { _SourceAppearance } from './source_appearance';
import { _SourceValue } from './source_value';

/** Puts appearance tracks into a rig. The kernel packs their joints as it does those of blend shapes. */
export class _AppearancePacker extends RefCounted {
  _appearance: _SourceAppearance;
  _first_joint: int;
  _queue: _KernelQueue;
  _keys: Dictionary<_ClipCut, _AppearanceKeys> = Dictionary();
  // The same clips without these tracks. A blink or a scrolling texture says nothing of whether a clip loops.
  _motions: Dictionary<_ClipCut, _KernelMessage> = Dictionary();

  /** The values are the last of the rig's joints. */
  constructor(appearance: _SourceAppearance, joint_count: int, queue: _KernelQueue) {
    super();
    this._appearance = appearance;
    this._first_joint = joint_count - appearance.found.size();
    this._queue = queue;
  }

  /** The metres that a change of 1 in each value counts as. A step in a texture's offset must hit its texel. */
  list_reaches(size: float): PackedFloat32Array {
    const reaches: PackedFloat32Array = PackedFloat32Array();
    for (const value of this._appearance.found)
      reaches.append(
        size * (value.path.uniform.begins_with('uv') ? _AppearancePacker.UV_REACH : _AppearancePacker.REACH),
      );
    return reaches;
  }

  /** AnimationMixer blends a value from what RESET has, or else from 0. A whole colour starts from opaque black. */
  write_rests(rest_poses: PackedFloat32Array, reset: _SourceClip | null): void {
    for (const value of range(this._appearance.found.size())) {
      const found: _SourceValue = this._appearance.found[value];
      rest_poses[this._find_position(value)] = float(found.component === 'a' && found.path.component === '');
      rest_poses[this._find_position(value) + 1] = 1.0;
    }
    if (reset === null) return;
    for (const track of range(reset.animation.get_track_count())) {
      const target: _TrackTarget = new _TrackTarget(reset.animation, track, reset._root);
      if (target.kind !== _TrackTarget.KIND_APPEARANCE) continue;
      for (const component of target.components) {
        const value: int = this._appearance.find(target.appearance, component);
        if (value >= 0)
          rest_poses[this._find_position(value)] = _AppearancePath.read_component(
            reset._property_at(track, 0.0),
            component,
          );
      }
    }
  }

  /** `message` has the clip's other tracks already. */
  add_tracks(cut: _ClipCut, message: _KernelMessage, needs_seam: boolean): void {
    const keys: _AppearanceKeys = new _AppearanceKeys(this._appearance, cut);
    this._keys.set(cut, keys);
    if (needs_seam && !keys.tracks.is_empty() && message.sections.size() > _Protocol.SOURCE_TRACKS) {
      const motion: _KernelMessage = new _KernelMessage();
      motion.sections = message.sections.duplicate();
      this._motions.set(cut, motion);
      this._queue.add(motion, false);
    }
    for (const value of keys.tracks.keys())
      message.sections.append(
        keys.tracks.get(value).write_section(this._first_joint + value, 1.0, keys.tracks.get(value).key_words),
      );
  }

  /** One of the protocol's SEAM_ values. */
  find_seam(cut: _ClipCut, answer: _KernelMessage): int {
    const motion: _KernelMessage = this._motions.get(cut, answer);
    this._queue.wait_for(motion);
    return (motion.failure === '' ? motion : answer).get_int(_Protocol.PACKED_SEAM);
  }

  /** Marks the discrete tracks in the kernel's answer, and has the mask take the values that the clip changes. */
  amend(cut: _ClipCut, answer: _KernelMessage): void {
    const keys: _AppearanceKeys = this._keys.get(cut);
    const words: PackedByteArray = answer.sections[_Protocol.PACKED_WORDS];
    for (const value of keys.tracks.keys()) {
      const joint: int = this._first_joint + value;
      const at: int = (_Layout.CLIP_ENTRIES + joint) * 4;
      if (keys.discrete.get(value)) words.encode_u32(at, words.decode_u32(at) | _Layout.ENTRY_DISCRETE);
      answer.sections[_Protocol.PACKED_MASK].encode_float(joint * 4, float(this._changes_property(keys, value)));
    }
  }

  /** An AnimationPlayer keeps a value that the next clip has no track for. A crowd has nowhere to keep it. */
  warn_of_lasting_changes(cuts: _ClipCut[], clips: GatClip[], report: _BakeReport): void {
    for (const index of range(clips.size())) {
      const keys: _AppearanceKeys = this._keys.get(cuts[index]);
      for (const value of keys.tracks.keys()) {
        const is_once: boolean = clips[index].loop_mode === Animation.LOOP_NONE;
        if (!is_once || !keys.leaves_change(value, this._appearance.found[value].own_value)) continue;
        const name: string = `${this._appearance.found[value].name.get_slice(':', 0)}:${this._appearance.found[value].path.route}`;
        for (const other of cuts)
          if (!this._keys.get(other).tracks.has(value))
            report.leave_out('lasting change of the track', name, _AppearancePacker.NOT_KEPT);
      }
    }
  }

  /** A colour counts as one thing, so a flash from white to red takes the red too. */
  _changes_property(keys: _AppearanceKeys, value: int): boolean {
    const path: _AppearancePath = this._appearance.found[value].path;
    for (const component of 'xyzw'.split()) {
      const other: int = this._appearance.find(path, component);
      if (keys.tracks.has(other) && keys.differs(other, this._appearance.found[other].own_value)) return true;
    }
    return false;
  }

  _find_position(value: int): int {
    return (this._first_joint + value) * _Layout.POSE_WORDS + _Layout.POSE_POSITION;
  }
}

export namespace _AppearancePacker {
  // Shares of the character's size. At the usual tolerance, a colour is then right to a level of 255.
  export const REACH: float = 0.2;
  export const UV_REACH: float = 2.0;
  export const NOT_KEPT: string =
    'a clip with no track for it goes back to what the scene has. Key it in each clip that should keep the change.';
}
