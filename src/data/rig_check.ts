import { _ClipCheck } from './clip_check';
import { _Format } from './format';
import { GatClip } from './gat_clip';
import { GatRig } from './gat_rig';
import { _Layout } from './layout';
import { _Words } from './words';

/** Proves that a rig's arrays and clips agree with each other, wherever it came from, before anything trusts them. */
export class _RigCheck extends RefCounted {
  /** Why a rig cannot be used, as a whole sentence, or an empty string. A rig that passes is not checked again. */
  static find_obstacle(rig: GatRig): string {
    const problem: string = _Format.find_problem(rig, rig.format_version);
    const contents: unknown[] = [rig._still_clip, rig._clips.duplicate(), rig._parents, rig._joint_names];
    if (problem !== '' || rig._checked_contents === contents) return problem;
    const damage: string = _RigCheck.find_problem(rig);
    if (damage !== '') return _Format.describe_damage(rig, damage);
    rig._checked_contents = contents;
    return '';
  }

  /** The place and the cause, with no full stop, or an empty string. The format version is `_Format`'s to check. */
  static find_problem(rig: GatRig): string {
    let problem: string = _RigCheck.check_hierarchy(rig);
    if (problem === '') problem = _RigCheck.check_numbers(rig);
    if (problem === '') problem = _RigCheck.check_clips(rig);
    return problem === '' && rig._vertex_frame_count !== 0 ? _RigCheck.check_frame_lists(rig) : problem;
  }

  static check_frame_lists(rig: GatRig): string {
    for (const clip of gd.ops.add(rig._clips, [rig._still_clip as GatClip])) {
      const words: PackedInt32Array = clip._data.to_int32_array();
      const frames: PackedInt32Array = words.slice(words[_Layout.CLIP_FRAMES_ADDRESS]);
      frames.sort();
      if (words[_Layout.CLIP_FRAME_WORDS] !== 1 || frames[0] < 0 || frames[-1] >= rig._vertex_frame_count)
        return `the clip "${clip.resource_name}" shows frames that are not among its ${rig._vertex_frame_count}`;
    }
    return '';
  }

  static check_hierarchy(rig: GatRig): string {
    const count: int = rig._joint_names.size();
    if (count < 1 || count > _Format.MAX_JOINTS) return `it has ${count} joints, not 1 to ${_Format.MAX_JOINTS}`;
    if (rig._parents.size() !== count) return `it has ${rig._parents.size()} parents for ${count} joints`;
    const seen: Dictionary<string, boolean> = {};
    for (const joint of range(count)) {
      const name: string = rig._joint_names[joint];
      const parent: int = rig._parents[joint];
      if (seen.has(name)) return `two joints are named "${name}"`;
      if (parent < -1 || parent >= joint) {
        return `the parent of joint ${joint}, "${name}", is ${parent}, and must be an earlier joint or -1`;
      }
      seen.set(name, true);
    }
    return '';
  }

  static check_numbers(rig: GatRig): string {
    const names: PackedStringArray = rig._joint_names;
    const pose_words: int = names.size() * _Layout.MATRIX_WORDS;
    const problems: string[] = [
      _RigCheck.check_table('offset', rig._offsets, _Layout.MATRIX_WORDS, names),
      _RigCheck.check_table('rest pose', rig._rest_poses, _Layout.POSE_WORDS, names),
      _RigCheck.check_table('skin box', rig._skin_boxes, _Layout.BOX_WORDS, names),
    ];
    if (!rig._bound_poses.is_empty())
      problems.append(_RigCheck.check_table('bound pose', rig._bound_poses, _Layout.MATRIX_WORDS, names));
    for (const at of range(0, rig._sample_poses.size(), pose_words)) {
      const pose: PackedFloat32Array = rig._sample_poses.slice(at, at + pose_words);
      problems.append(_RigCheck.check_table('sample pose', pose, _Layout.MATRIX_WORDS, names));
    }
    for (const problem of problems) if (problem !== '') return problem;
    for (const joint of range(names.size())) {
      const at: int = joint * _Layout.POSE_WORDS + _Layout.POSE_ROTATION;
      if (!_Words.quaternion_at(rig._rest_poses, at).is_normalized()) {
        return `the rest rotation of "${names[joint]}" is not a unit quaternion`;
      }
    }
    return '';
  }

  static check_table(what: string, values: PackedFloat32Array, stride: int, names: PackedStringArray): string {
    if (values.size() !== names.size() * stride) {
      return `its ${what} table has ${values.size()} numbers, and ${names.size()} joints need ${names.size() * stride}`;
    }
    const index: int = _ClipCheck.find_unusable(values);
    return index < 0 ? '' : `the ${what} of "${names[floori(float(index) / stride)]}" is not finite, or is too large`;
  }

  static check_clips(rig: GatRig): string {
    if (rig._still_clip === null) return 'it has no still pose';
    const still_problem: string = new _ClipCheck(rig._still_clip as GatClip, rig._joint_names).find_problem();
    if (still_problem !== '') return `in the still pose, ${still_problem}`;
    const seen: Dictionary<string, boolean> = {};
    for (const clip of rig._clips) {
      if (clip === null || clip.resource_name === '') return `clip ${seen.size()} is missing or has no name`;
      if (seen.has(clip.resource_name)) return `two clips are named "${clip.resource_name}"`;
      seen.set(clip.resource_name, true);
      const problem: string = new _ClipCheck(clip, rig._joint_names).find_problem();
      if (problem !== '') return `in the clip "${clip.resource_name}", ${problem}`;
    }
    return '';
  }
}
