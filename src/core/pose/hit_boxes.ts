import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Box } from '../math/box';
import { _Looks } from '../space/looks';
import { _JointQuery } from './joint_query';
import { _MeshTracks } from './mesh_tracks';

/** The boxes around a character's skin that a ray is tested against, each in its joint's space. */
export class _HitBoxes extends RefCounted {
  /** By joint. */
  boxes: PackedFloat32Array = PackedFloat32Array();
  /** A ray met an instance with a mesh switched off, and the parts were not here. */
  wants_parts: boolean = false;
  tracks: _MeshTracks = new _MeshTracks();
  _has_parts: boolean = false;
  // A part is what one mesh has on one joint. A joint's parts lie from its entry to the next joint's.
  _part_starts: PackedInt32Array = PackedInt32Array();
  _part_meshes: PackedInt32Array = PackedInt32Array();
  _part_boxes: PackedFloat32Array = PackedFloat32Array();
  _looks: _Looks;

  constructor(looks: _Looks) {
    super();
    this._looks = looks;
  }

  reset(joint_count: int, bind_joints: PackedInt32Array, bind_boxes: PackedFloat32Array): void {
    this.boxes.resize(joint_count * _Layout.BOX_WORDS);
    this.boxes.fill(-1.0);
    for (const bind of range(bind_joints.size()))
      for (const word of range(_Layout.BOX_WORDS))
        this.boxes[bind_joints[bind] * _Layout.BOX_WORDS + word] = bind_boxes[bind * _Layout.BOX_WORDS + word];
    this._has_parts = false;
    this.wants_parts = false;
  }

  set_parts(starts: PackedInt32Array, meshes: PackedInt32Array, part_boxes: PackedFloat32Array): void {
    this._part_starts.clear();
    this._part_starts.append_array(starts);
    this._part_meshes.clear();
    this._part_meshes.append_array(meshes);
    this._part_boxes.clear();
    this._part_boxes.append_array(part_boxes);
    this._has_parts = true;
    this.wants_parts = false;
  }

  has_skin(joint: int): boolean {
    return this.boxes[joint * _Layout.BOX_WORDS + _Layout.BOX_HALF_SIZE] >= 0.0;
  }

  /** Whether the instance may have a mesh switched off. If so, it asks for the parts that `read_box` then needs. */
  lacks_meshes(id: int): boolean {
    if (this._looks.dress.rules.hides_meshes()) {
      this.wants_parts = !this._has_parts;
      return true;
    }
    if ((this._looks.features & _Looks.FEATURE_MESHES) === 0) return false;
    const at: int = id * _FrameLayout.LOOK_WORDS;
    for (const word of range(at + _FrameLayout.LOOK_SWITCHES, at + _FrameLayout.LOOK_ATTACHMENTS)) {
      if (this._looks.words[word] === 0.0) continue;
      this.wants_parts = !this._has_parts;
      return true;
    }
    return false;
  }

  /** The same for the meshes that its clips hide. The query must have gathered its layers. */
  hides_meshes(query: _JointQuery): boolean {
    if (!this.tracks.evaluate(query)) return false;
    this.wants_parts = !this._has_parts;
    return true;
  }

  /** The box around what an instance shows on a joint. */
  read_box(id: int, joint: int, is_partial: boolean, box: _Box): void {
    box.reset(-INF);
    if (is_partial) {
      let is_whole: boolean = true;
      for (const part of range(this._part_starts[joint], this._part_starts[joint + 1])) {
        const mesh: int = this._part_meshes[part];
        if (mesh < _Looks.FIRST_ATTACHMENT && this._looks.is_switched(id, mesh)) is_whole = false;
        else if (this.tracks.is_hidden(mesh)) is_whole = false;
        else box.merge(this._part_boxes, part);
      }
      if (!is_whole) return;
      box.reset(-INF);
    }
    box.merge(this.boxes, joint);
  }
}
