import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { GatRig } from '../data/gat_rig';
import { _Layout } from '../data/layout';
import { _Words } from '../data/words';
import { _Outfit } from './outfit';
import { _PoseProgram } from './pose_program';

/** What drawing must know about an outfit on its present rig. */
export class _SkinTraits extends RefCounted {
  /** True when no joint ever scales the skin, so that a dual quaternion says all there is. */
  is_rigid: boolean = true;
  has_extra_influences: boolean = false;
  /** How far the skin may reach past the bounds of the rig's clips, which another mesh may have set. */
  bounds_margin: float = 0.0;
  /** What those bounds are multiplied by first. */
  bounds_scale: float = 1.0;
  /** No skin is ever farther than this from an instance's origin. */
  reach: float = 0.0;

  constructor(outfit: _Outfit, program: _PoseProgram) {
    super();
    const rig: GatRig = outfit.rig;
    const rests: Transform3D[] = rig._list_rest_transforms();
    for (const bind of range(outfit.bind_joints.size())) {
      const joint: int = outfit.bind_joints[bind];
      if (joint < 0) {
        this._include_unposed(_Words.box_at(outfit.bind_boxes, bind), rig);
        continue;
      }
      const skin: Basis = gd.ops.mul(rests[joint], _Words.transform_at(outfit.bind_matrices, bind)).basis;
      this.is_rigid = this.is_rigid && skin.determinant() > 0.0 && this._is_even(skin, 1.0);
      const excess: float = this._measure_excess(_Words.box_at(outfit.bind_boxes, bind), rig, joint);
      this.bounds_margin = maxf(this.bounds_margin, excess * this._find_stretch(rests[joint].basis));
    }
    this.bounds_margin += outfit.find_cull_margin();
    for (const joint of program.joints) {
      this.is_rigid = this.is_rigid && this._is_even(rests[joint].basis, rests[joint].basis.x.length());
    }
    this._note_clip(rig, rig._still_clip as GatClip, program.joints);
    for (const clip of rig._list_playable()) this._note_clip(rig, clip, program.joints);
    this.bounds_scale = rig._bounds_scale;
    this.bounds_margin += rig._bounds_margin;

    for (const mesh of outfit.bodies[0].meshes) {
      for (const surface of range(mesh.get_surface_count())) {
        if ((mesh.surface_get_format(surface) & Mesh.ARRAY_FORMAT_CUSTOM3) !== 0) this.has_extra_influences = true;
      }
    }
  }

  /** The texels that the joint texture needs for a bind. */
  choose_texels(is_linear: boolean): int {
    if (is_linear) return _FrameLayout.TEXELS_MATRIX;
    return this.is_rigid ? _FrameLayout.TEXELS_DUAL_QUATERNION : _FrameLayout.TEXELS_MATRIX_AND_QUATERNION;
  }

  _find_stretch(basis: Basis): float {
    return maxf(basis.x.length(), maxf(basis.y.length(), basis.z.length()));
  }

  _note_clip(rig: GatRig, clip: GatClip, joints: PackedInt32Array): void {
    this.reach = maxf(this.reach, rig._find_reach(clip) + this.bounds_margin);
    if (!this.is_rigid) return;
    const scale_flag: int = _Layout.TRACK_STORED << (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS);
    for (const joint of joints) {
      if ((clip._entry_of(joint) & scale_flag) !== 0) this.is_rigid = false;
    }
  }

  _measure_excess(box: AABB, rig: GatRig, joint: int): float {
    if (box.size.x < 0.0) return 0.0;
    let baked: AABB = _Words.box_at(rig._skin_boxes, joint);
    if (baked.size.x < 0.0) baked = AABB();
    return this._find_overhang(box, baked).length();
  }

  /** What follows the instance itself stays where it is in every clip. */
  _include_unposed(box: AABB, rig: GatRig): void {
    let overhang: Vector3 = this._find_overhang(box, rig._find_bounds());
    for (const clip of rig._list_playable()) overhang = overhang.max(this._find_overhang(box, rig._find_bounds(clip)));
    this.bounds_margin = maxf(this.bounds_margin, overhang.length());
  }

  _find_overhang(box: AABB, around: AABB): Vector3 {
    return gd.ops.sub(around.position, box.position).max(gd.ops.sub(box.end, around.end)).maxf(0.0);
  }

  /** True for a basis that scales every direction by `scale`. */
  _is_even(basis: Basis, scale: float): boolean {
    const squares: Basis = gd.ops.mul(basis.transposed(), basis);
    const size: float = scale * scale;
    const x: float = squares.x.distance_to(Vector3(size, 0.0, 0.0));
    const y: float = squares.y.distance_to(Vector3(0.0, size, 0.0));
    const z: float = squares.z.distance_to(Vector3(0.0, 0.0, size));
    return maxf(x, maxf(y, z)) <= size * _SkinTraits.UNSEEN_SCALE;
  }
}

export namespace _SkinTraits {
  /** Exporters leave scales this far from 1. Dropping one moves a vertex by less than the bake's tolerance. */
  export const UNSEEN_SCALE: float = 0.0004;
}
