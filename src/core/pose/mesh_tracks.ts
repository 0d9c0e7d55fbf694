import { _Layout } from '../../data/layout';
import { _Pose } from '../math/pose';
import { _JointQuery } from './joint_query';

/** Tells which meshes an instance's clips hide now, by the rule of shaders/parts/skin_tracks.inc. */
export class _MeshTracks extends RefCounted {
  // By value: the rig's joint or -1, and the character's own value.
  _joints: PackedInt32Array = PackedInt32Array();
  _own_values: PackedFloat32Array = PackedFloat32Array();
  // Pairs of a value and a mesh that it hides, sorted by value.
  _hidings: PackedInt32Array = PackedInt32Array();
  // By mesh, up to the last that can be hidden.
  _is_hidden: PackedByteArray = PackedByteArray();
  _pose: _Pose = new _Pose();

  reset(joints: PackedInt32Array, own_values: PackedFloat32Array, hidings: PackedInt32Array): void {
    this._joints.clear();
    this._joints.append_array(joints);
    this._own_values.clear();
    this._own_values.append_array(own_values);
    this._hidings.clear();
    this._hidings.append_array(hidings);
    let count: int = 0;
    for (const at of range(1, hidings.size(), 2)) count = maxi(count, hidings[at] + 1);
    this._is_hidden.resize(count);
    this._is_hidden.fill(0);
  }

  /** For the instance whose layers the query has gathered. Returns whether any mesh is hidden. */
  evaluate(query: _JointQuery): boolean {
    if (this._hidings.is_empty()) return false;
    let hides_any: boolean = false;
    let hides: boolean = false;
    this._is_hidden.fill(0);
    for (const at of range(0, this._hidings.size(), 2)) {
      if (at === 0 || this._hidings[at] !== this._hidings[at - 2])
        hides = this._find_value(query, this._hidings[at]) < _Layout.LEAST_VISIBLE;
      if (hides) this._is_hidden[this._hidings[at + 1]] = 1;
      hides_any = hides_any || hides;
    }
    return hides_any;
  }

  /** As the last `evaluate` found. */
  is_hidden(mesh: int): boolean {
    return mesh < this._is_hidden.size() && this._is_hidden[mesh] !== 0;
  }

  _find_value(query: _JointQuery, value: int): float {
    if (this._joints[value] < 0) return this._own_values[value];
    query.blend.blend_joint(this._joints[value], query.blend.playing.count, this._pose);
    return this._pose.position.x + (1.0 - this._pose.position.y) * this._own_values[value];
  }
}
