import { _BlendShapes } from '../data/blend_shapes';
import { _Format } from '../data/format';
import { _GaitCycle } from '../data/gait/gait_cycle';
import { _Soles } from '../data/gait/soles';
import { GatClip } from '../data/gat_clip';
import { GatRig } from '../data/gat_rig';
import { _Layout } from '../data/layout';
import { _Names } from '../data/names';
import { _Protocol } from '../data/protocol';
import { _Words } from '../data/words';
import { _KernelMessage } from '../native/kernel_message';
import { _Anchor } from './anchor';
import { _AppearancePacker } from './appearance/appearance_packer';
import { _BakeReport } from './bake_report';
import { _ClipCut } from './clip_cut';
import { _ClipTravel } from './clip_travel';
import { GatBakeOptions } from './gat_bake_options';
import { GatClipOptions } from './gat_clip_options';
import { _JointTree } from './joint_tree';
import { _KernelQueue } from './kernel_queue';
import { _LoopDetection } from './loop_detection';
import { _RestPoses } from './rest_poses';
import { _SourceClip } from './source_clip';
import { _SourceScene } from './source_scene';
import { _SourceTrack } from './source_track';

/** Makes a GatRig from a scene's joints, and has the kernel pack each clip. */
export class _RigBuilder extends RefCounted {
  /** The character's, which say how far each moves the skin. */
  shapes: _BlendShapes | null = null;
  _shape_reaches: PackedFloat32Array = PackedFloat32Array();
  _rig: GatRig = new GatRig();
  _still_poses: PackedFloat32Array = PackedFloat32Array();
  // Keyed by node and bone. A bone has several joints when it was copied.
  _joints_of: Dictionary<unknown[], int[]> = Dictionary();
  _skin_shares: PackedFloat32Array = PackedFloat32Array();
  // One of each for the still pose, then for each clip.
  _cuts: _ClipCut[] = [];
  _travels: _ClipTravel[] = [];
  _messages: _KernelMessage[] = [];
  _size: float = 0.0;
  _loops!: _LoopDetection;
  _appearance!: _AppearancePacker;
  _tree: _JointTree;
  _options: GatBakeOptions;
  _report: _BakeReport;
  _queue: _KernelQueue;

  constructor(tree: _JointTree, options: GatBakeOptions, report: _BakeReport, queue: _KernelQueue) {
    super();
    this._tree = tree;
    this._options = options;
    this._report = report;
    this._queue = queue;
  }

  /** Returns the rig with its joints and sample poses. Its clips are on their way: see `collect_clips`. */
  begin(scene: _SourceScene, skin_boxes: PackedFloat32Array, size: float): GatRig {
    this._size = size;
    this._rig.format_version = _Format.VERSION;
    this._rig.resource_name = this._report.source_name;
    this._rig._skin_boxes = skin_boxes;
    this._read_joints();
    this._appearance = new _AppearancePacker(scene.appearance, this._tree.joints.size(), this._queue);
    this._shape_reaches.append_array(this._appearance.list_reaches(size));
    this._skin_shares = _ClipTravel.list_skin_shares(this._rig._parents, skin_boxes);
    const rest_poses: _RestPoses = new _RestPoses(this._tree.joints, this._joints_of, this._still_poses);
    rest_poses.read(scene);
    this._appearance.write_rests(rest_poses.words, scene.reset_clip);
    this._rig._rest_poses = rest_poses.words;
    this._rig._other_tracks = this._list_other_tracks(scene);
    this._loops = new _LoopDetection(scene._clips, this._report);
    const nothing: _SourceClip = new _SourceClip('', new Animation(), this._tree.joints[0].node, this._report);
    this._cuts.append(new _ClipCut(nothing, new GatClipOptions()));
    this._cuts.append_array(scene.cuts);
    const stride: int = maxi(1, ceili(float(scene.cuts.size()) / _RigBuilder.SAMPLE_POSES));
    const samples: PackedInt32Array = PackedInt32Array(range(1, this._cuts.size(), stride));
    this._travels.resize(this._cuts.size());
    this._messages.resize(this._cuts.size());
    for (const index of samples) this._send(index);
    for (const index of range(this._cuts.size())) if (!samples.has(index)) this._send(index);
    for (const index of samples) {
      const answer: _KernelMessage = this._messages[index];
      this._queue.wait_for(answer);
      if (answer.failure === '')
        this._rig._sample_poses.append_array(answer.sections[_Protocol.PACKED_BENT_POSE].to_float32_array());
    }
    return this._rig;
  }

  collect_clips(): void {
    const soles: _Soles = new _Soles(this._rig);
    for (const index of range(this._cuts.size())) {
      const stage: string = `Packing "${this._cuts[index].options._get_baked_name()}"`;
      if (index > 0) this._report.note_progress((_RigBuilder.CLIPS_DONE * index) / this._cuts.size(), stage);
      if (this._report.has_failed()) return;
      this._queue.wait_for(this._messages[index]);
      const clip: GatClip = this._read_answer(this._cuts[index], this._messages[index], this._travels[index]);
      if (index === 0) this._rig._still_clip = clip;
      else this._rig._clips.append(clip);
      if (index > 0 && !this._report.has_failed()) this._set_ground_speed(soles, clip, this._cuts[index].options);
    }
    if (!this._cuts.is_empty() && !this._report.has_failed())
      this._appearance.warn_of_lasting_changes(this._cuts.slice(1), this._rig._clips, this._report);
  }

  _set_ground_speed(soles: _Soles, clip: GatClip, options: GatClipOptions): void {
    const measured: float = _GaitCycle.is_cycle(clip) ? new _GaitCycle(soles, clip).speed : 0.0;
    this._report.origin.detected.get(clip.resource_name).set('ground_speed', measured);
    clip.ground_speed = options.ground_speed > 0.0 ? options.ground_speed : measured;
  }

  _read_joints(): void {
    this._rig._joint_names = this._tree.list_names();
    for (const joint of this._tree.joints) {
      this._joints_of.get_or_add([joint.node, joint.bone], []).append(this._rig._parents.size());
      this._rig._parents.append(joint.parent);
      this._rig._offsets.append_array(_Words.rows_of(joint.offset));
      this._still_poses.append_array(joint.get_still_pose());
    }
    if (this.shapes === null) return;
    const joints: PackedInt32Array = this.shapes.list_joints(this._rig._joint_names);
    for (const joint of range(this._rig.get_joint_names().size(), this._rig._parents.size()))
      if (joints.has(joint)) this._shape_reaches.append(this.shapes.reaches[joints.find(joint)]);
  }

  _list_joints(track: _SourceTrack): PackedInt32Array {
    return PackedInt32Array(this._joints_of.get([track.node, track.bone], []));
  }

  /** The paths of the scene's tracks that move no joint of a baked clip. */
  _list_other_tracks(scene: _SourceScene): PackedStringArray {
    const baked: _SourceClip[] = [];
    for (const cut of scene.cuts) baked.append(cut.source);
    const clips: _SourceClip[] = scene._clips.duplicate();
    if (scene.reset_clip !== null) clips.append(scene.reset_clip);
    const is_joint: Dictionary<NodePath, boolean> = Dictionary();
    for (const clip of clips) {
      const is_baked: boolean = baked.has(clip);
      for (const track of range(clip.animation.get_track_count())) {
        const path: NodePath = clip.animation.track_get_path(track);
        if (is_joint.get(path, false) || !clip.animation.track_is_enabled(track) || !clip._root.has_node(path))
          continue;
        const type: int = clip.animation.track_get_type(track);
        is_joint.set(path, is_baked && type >= Animation.TYPE_POSITION_3D && type <= Animation.TYPE_BLEND_SHAPE);
      }
    }
    const paths: PackedStringArray = PackedStringArray();
    for (const path of is_joint.keys()) if (!is_joint.get(path)) paths.append(str(path));
    return paths;
  }

  _find_tolerance(cut: _ClipCut): float {
    const wanted: float = cut.options.tolerance > 0.0 ? cut.options.tolerance : this._options.tolerance;
    return (wanted * this._size) / _RigBuilder.REFERENCE_SIZE;
  }

  _send(index: int): void {
    const cut: _ClipCut = this._cuts[index];
    const message: _KernelMessage = this._describe_rig();
    message.set_float(_Protocol.SOURCE_LENGTH, cut.source.animation.length);
    message.set_float(_Protocol.SOURCE_TOLERANCE, this._find_tolerance(cut));
    message.set_float(_Protocol.SOURCE_START, cut.options.start_time);
    message.set_float(_Protocol.SOURCE_END, cut.end);
    message.set_float(_Protocol.SOURCE_SPEED, cut.options.speed);
    const travel: _ClipTravel | null = this._find_travel(cut);
    const stays: boolean = cut.options.root_motion === GatClipOptions.ROOT_MOTION_IN_PLACE;
    if (stays && travel !== null && this._skin_shares[travel.joint] < 1.0) {
      this._report.warn(
        `"${cut.options._get_baked_name()}" is only partly in place: some of the skin is not below "${this._rig._joint_names[travel.joint]}", and still travels. Keep its root motion, or give the model one root that travels.`,
      );
    }
    for (const track of cut.source.tracks) {
      const words: PackedFloat32Array =
        stays && travel !== null && travel.track === track ? travel.list_keys_in_place() : track.key_words;
      for (const joint of this._list_joints(track))
        message.sections.append(track.write_section(joint, this._factor_of(track, joint), words));
    }
    this._appearance.add_tracks(cut, message, this._needs_seam(cut));
    this._travels[index] = travel as _ClipTravel;
    this._messages[index] = message;
    this._queue.add(message, false);
  }

  _read_answer(cut: _ClipCut, message: _KernelMessage, travel: _ClipTravel | null): GatClip {
    const name: string = cut.options._get_baked_name();
    const clip: GatClip = new GatClip();
    if (message.failure !== '') {
      const place: string = name === '' ? 'its still pose' : `the clip "${name}"`;
      this._report.fail(`in ${place}, ${message.failure}. Repair it in the source, or leave it out of the import.`);
      return clip;
    }
    this._appearance.amend(cut, message);
    clip.resource_name = name;
    clip._data = message.sections[_Protocol.PACKED_WORDS];
    clip.skin_error = message.get_float(_Protocol.PACKED_ERROR);
    clip.mask = message.sections[_Protocol.PACKED_MASK].to_float32_array();
    clip.is_partial = message.get_int(_Protocol.PACKED_IS_PARTIAL) !== 0;
    clip.loop_mode = this._detect_loop_mode(cut, this._appearance.find_seam(cut, message));
    if (name !== '') this._note_detected(clip, travel);
    this._overrule(clip, cut.options);
    cut.copy_events(clip);
    if (clip.skin_error > this._find_tolerance(cut) * 1.001) {
      const millimetres: float = snappedf(clip.skin_error * 1000.0, 0.1);
      this._report.warn(
        `"${name}" strays up to ${millimetres} mm from the source: no frame rate follows its keys. Put them on whole frames, or raise its tolerance.`,
      );
    }
    return clip;
  }

  /** The topmost joint that travels and takes most of the skin along, as a foot or an IK target does not. */
  _find_travel(cut: _ClipCut): _ClipTravel | null {
    let found: _ClipTravel | null = null;
    for (const track of cut.source.tracks) {
      if (track.channel !== _Layout.CHANNEL_POSITION || this._list_joints(track).is_empty()) continue;
      const joint: int = this._list_joints(track)[0];
      if ((found !== null && found.joint < joint) || this._skin_shares[joint] < 0.5) continue;
      const anchor: _Anchor = new _Anchor(this._tree.joints[joint].parent, this._tree.joints[joint].offset);
      const space: Basis = gd.ops.mul(this._tree.get_neutral_transform(anchor).basis, this._factor_of(track, joint));
      if (track.key_words.is_empty() || space.determinant() === 0.0) continue;
      const travel: _ClipTravel = new _ClipTravel(track, joint, space, cut);
      if (maxf(travel.distance, travel.lead) > this._size * _ClipTravel.LEAST_SHARE) found = travel;
    }
    return found;
  }

  _note_detected(clip: GatClip, travel: _ClipTravel | null): void {
    this._report.origin.detected.set(clip.resource_name, {
      loop_mode: clip.loop_mode,
      mask: clip.mask,
      travel: travel === null ? 0.0 : travel.distance,
      travel_joint: travel === null ? '' : this._rig._joint_names[travel.joint],
    });
  }

  _overrule(clip: GatClip, options: GatClipOptions): void {
    if (options.loop_mode !== GatClipOptions.LOOP_DETECT) clip.loop_mode = options.loop_mode;
    clip.interpolation = options.interpolation;
    if (!options.mask.is_empty()) clip.mask = this._rig._spread_weights(options.mask);
    for (const joint of options.mask.keys()) {
      if (this._rig._joint_names.has(str(joint))) continue;
      const advice: string = _Names.suggest(str(joint), this._rig._joint_names);
      this._report.warn(
        `The mask of "${clip.resource_name}" names "${joint}", but the model has no such joint. ${advice}`,
      );
    }
  }

  _needs_seam(cut: _ClipCut): boolean {
    return !cut.is_whole() || cut.source.animation.loop_mode === Animation.LOOP_NONE;
  }

  _detect_loop_mode(cut: _ClipCut, seam: int): int {
    if (!this._needs_seam(cut)) return cut.source.animation.loop_mode;
    const loops: boolean = this._options.detect_loops && this._loops.guess_loop(cut, seam);
    return loops ? Animation.LOOP_LINEAR : Animation.LOOP_NONE;
  }

  _describe_rig(): _KernelMessage {
    const message: _KernelMessage = new _KernelMessage();
    message.set_int(_Protocol.OPERATION, _Protocol.PACK_CLIP);
    message.set_bytes(_Protocol.RIG_PARENTS, this._rig._parents.to_byte_array());
    message.set_bytes(_Protocol.RIG_REST_POSES, this._rig._rest_poses.to_byte_array());
    message.set_bytes(_Protocol.RIG_STILL_POSES, this._still_poses.to_byte_array());
    message.set_bytes(_Protocol.RIG_OFFSETS, this._rig._offsets.to_byte_array());
    message.set_bytes(_Protocol.RIG_SKIN_BOXES, this._rig._skin_boxes.to_byte_array());
    message.set_float(_Protocol.RIG_SIZE, this._size);
    message.set_bytes(_Protocol.RIG_SHAPE_REACHES, this._shape_reaches.to_byte_array());
    return message;
  }

  _factor_of(track: _SourceTrack, joint: int): float {
    const is_bone_position: boolean =
      track.bone >= 0 && !track.is_shape() && track.channel === _Layout.CHANNEL_POSITION;
    return is_bone_position ? this._tree.joints[joint].get_skeleton().motion_scale : 1.0;
  }
}

export namespace _RigBuilder {
  /** The size, in metres, of the character that a tolerance is given for. */
  export const REFERENCE_SIZE: float = 1.8;
  /** The share of a typical bake that is done when its clips are. */
  export const CLIPS_DONE: float = 0.7;
  export const SAMPLE_POSES: int = 6;
}
