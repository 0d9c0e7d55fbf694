import { _Layout } from '../../data/layout';
import { _Vector } from '../math/vector';
import { _BindBlend } from './bind_blend';
import { _FramePair } from './frame_pair';
import { _JointPoses } from './joint_poses';
import { _ShapeDeltas } from './shape_deltas';
import { _SketchMesh } from './sketch_mesh';

/** The mesh at one moment of a clip: where its vertices are, and which of them are shown. */
export class _PosedSkin extends RefCounted {
  mesh: _SketchMesh = new _SketchMesh();
  poses: _JointPoses = new _JointPoses();
  blend: _BindBlend = new _BindBlend();
  shapes: _ShapeDeltas = new _ShapeDeltas();
  frames: _FramePair = new _FramePair();
  /** In metres. */
  texel: float = 1.0;
  /** As in a character's appearance values. */
  track_joints: PackedInt32Array = PackedInt32Array();
  track_values: PackedFloat32Array = PackedFloat32Array();
  hidings: PackedInt32Array = PackedInt32Array();
  /** By vertex. Positions are in texels. */
  positions: PackedFloat32Array = PackedFloat32Array();
  normals: PackedFloat32Array = PackedFloat32Array();
  is_shown: PackedByteArray = PackedByteArray();
  shown_vertices: PackedInt32Array = PackedInt32Array();
  // By mesh, up to the last that is hidden.
  _is_hidden: PackedByteArray = PackedByteArray();
  _position: _Vector = new _Vector();
  _normal: _Vector = new _Vector();

  /** Returns false if the skin is farther from the origin than a tile's record can say. */
  pose(progress: float): boolean {
    this.poses.go_to(progress);
    this.poses.pose_joints();
    this.blend.follow(this.poses);
    this.shapes.follow(this.poses);
    this._follow_tracks();
    this.positions.resize(this.mesh.positions.size());
    this.normals.resize(this.mesh.positions.size());
    this.is_shown.resize(this.mesh.count_vertices());
    this.shown_vertices.clear();
    for (const vertex of this.mesh.used) {
      const is_drawn: boolean = !this._is_mesh_hidden(this.mesh.numbers[vertex]) && this._move(vertex);
      this.is_shown[vertex] = int(is_drawn);
      if (!is_drawn) continue;
      this._position.stretch(1.0 / this.texel);
      if (!(this._position.length_squared() < _PosedSkin.FARTHEST * _PosedSkin.FARTHEST)) return false;
      this._normal.normalize();
      this._position.write(this.positions, vertex * 3);
      this._normal.write(this.normals, vertex * 3);
      this.shown_vertices.append(vertex);
    }
    return true;
  }

  _move(vertex: int): boolean {
    const run: int = _SketchMesh.to_count(this.mesh.runs[vertex]);
    this._position.read(this.mesh.positions, vertex * 3);
    this._normal.read(this.mesh.normals, vertex * 3);
    if (run > 0 && this.frames.record_words > 0) {
      this.frames.apply(run - 1, this.poses.get_frame_blend(), this._position, this._normal);
      return true;
    }
    if (run > 0) this.shapes.apply(run - 1, this._position, this._normal);
    return this.blend.skin(this.mesh, vertex, this._position, this._normal);
  }

  /** By the rule of shaders/parts/skin_tracks.inc. */
  _follow_tracks(): void {
    this._is_hidden.clear();
    for (const at of range(0, this.hidings.size() - 1, 2)) {
      const joint: int = this.track_joints[this.hidings[at]];
      let value: float = this.track_values[this.hidings[at]];
      if (joint >= 0) value = this.poses.get_position(joint, 0) + (1.0 - this.poses.get_position(joint, 1)) * value;
      if (value >= _Layout.LEAST_VISIBLE) continue;
      const hidden: int = this.hidings[at + 1];
      if (hidden >= this._is_hidden.size()) this._is_hidden.resize(hidden + 1);
      this._is_hidden[hidden] = 1;
    }
  }

  _is_mesh_hidden(number: float): boolean {
    if (this._is_hidden.is_empty() || number < 0.0) return false;
    const index: int = maxi(_SketchMesh.to_count(number) - 1, 0);
    return index < this._is_hidden.size() && this._is_hidden[index] !== 0;
  }
}

export namespace _PosedSkin {
  /** In texels. */
  export const FARTHEST: float = 15000.0;
}
