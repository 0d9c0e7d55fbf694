import { GatClip } from './gat_clip';
import { _JointTwins } from './joint_twins';
import { _Layout } from './layout';
import { _Words } from './words';

/**
 * A rig's mirrored clips. Each has a header of its own in front of the original's bytes, in which a joint names its
 * twin's tracks. A record for each joint then reflects what they give.
 */
export class _Mirroring extends RefCounted {
  clips: GatClip[] = [];
  pairs: _JointTwins;
  /** For each joint: see MIRROR_ in the layout. */
  records: PackedFloat32Array = PackedFloat32Array();

  /** `even` is each joint's transform in an even pose, and the next two are the rig's. */
  constructor(
    twins: _JointTwins,
    even: Transform3D[],
    offsets: PackedFloat32Array,
    rest_poses: PackedFloat32Array,
    originals: GatClip[],
  ) {
    super();
    this.pairs = twins;
    const spaces: Transform3D[] = [];
    const locals: Transform3D[] = [];
    for (const joint of range(even.size())) {
      const offset: Transform3D = _Words.transform_at(offsets, joint);
      spaces.append(twins.parents[joint] < 0 ? offset : gd.ops.mul(even[twins.parents[joint]], offset));
      const is_flat: boolean = spaces[joint].basis.determinant() === 0.0;
      locals.append(
        is_flat
          ? _Words.pose_at(rest_poses, joint * _Layout.POSE_WORDS)
          : gd.ops.mul(spaces[joint].affine_inverse(), even[joint]),
      );
    }
    for (const joint of range(even.size())) this._add_record(joint, spaces, locals, rest_poses);
    for (const original of originals) this.clips.append(this._create_clip(original));
  }

  /** Takes a value for each joint. */
  swap(weights: PackedFloat32Array): PackedFloat32Array {
    const swapped: PackedFloat32Array = PackedFloat32Array();
    for (const joint of range(weights.size())) swapped.append(weights[this.source_of(joint)]);
    return swapped;
  }

  /** The joint whose motion this one takes. */
  source_of(joint: int): int {
    return this.pairs.twins[joint] < 0 ? joint : this.pairs.twins[joint];
  }

  _add_record(joint: int, spaces: Transform3D[], locals: Transform3D[], rest_poses: PackedFloat32Array): void {
    const twin: int = this.source_of(joint);
    const own_space: Basis = spaces[joint].basis;
    const twin_space: Basis = spaces[twin].basis;
    let before: Quaternion = Quaternion.IDENTITY;
    let stretch: float = 1.0;
    if (this.pairs.twins[joint] >= 0 && joint < this.pairs.first_shape && own_space.determinant() !== 0.0) {
      // A reflection is half a turn about the plane's normal, and then every direction reversed.
      const half_turn: Quaternion = Quaternion(this.pairs.plane.normal, PI);
      before = gd.ops.mul(
        gd.ops.mul(_Words.rotation_of(own_space).inverse(), half_turn),
        _Words.rotation_of(twin_space),
      );
      const volume: float = twin_space.determinant() / own_space.determinant();
      stretch = -signf(volume) * pow(absf(volume), 1.0 / 3.0);
    }
    const own: int = joint * _Layout.POSE_WORDS;
    const other: int = twin * _Layout.POSE_WORDS;
    const turned: Quaternion = gd.ops.mul(before, this._find_rotation(locals[twin], rest_poses, other));
    const after: Quaternion = gd.ops
      .mul(turned.inverse(), this._find_rotation(locals[joint], rest_poses, own))
      .normalized();
    const shift: Vector3 = gd.ops.sub(
      locals[joint].origin,
      gd.ops.mul(gd.ops.mul(before, locals[twin].origin), stretch),
    );
    const rest: Quaternion = gd.ops.mul(
      gd.ops.mul(before, _Words.quaternion_at(rest_poses, other + _Layout.POSE_ROTATION)),
      after,
    );
    this.records.append_array([before.x, before.y, before.z, before.w, after.x, after.y, after.z, after.w]);
    this.records.append_array([shift.x, shift.y, shift.z, stretch, rest.x, rest.y, rest.z, rest.w]);
    this._add_scales(Basis(after), rest_poses, own + _Layout.POSE_SCALE, other + _Layout.POSE_SCALE);
  }

  /** A basis cannot tell which of its axes a negative scale is on, but the rest pose at `at` can. */
  _find_rotation(local: Transform3D, rest_poses: PackedFloat32Array, at: int): Quaternion {
    const signs: Vector3 = _Words.vector_at(rest_poses, at + _Layout.POSE_SCALE).sign();
    return _Words.rotation_of(gd.ops.mul(local.basis, Basis.from_scale(signs)));
  }

  /** Each axis takes the scale of the twin's axis that it is the image of. */
  _add_scales(axes: Basis, rest_poses: PackedFloat32Array, own: int, other: int): void {
    const rows: PackedFloat32Array = _Words.rows_of(Transform3D(axes.transposed(), Vector3.ZERO));
    for (const axis of range(3)) {
      for (const source of range(3)) {
        const ratio: float =
          rest_poses[other + source] === 0.0 ? 1.0 : rest_poses[own + axis] / rest_poses[other + source];
        this.records.append(rows[axis * 4 + source] * rows[axis * 4 + source] * ratio);
      }
    }
  }

  _create_clip(original: GatClip): GatClip {
    const head_words: int = _Layout.CLIP_ENTRIES + this.pairs.twins.size();
    const bytes: PackedByteArray = original._data.slice(0, head_words * 4);
    for (const joint of range(this.pairs.twins.size())) {
      const entry: int = original._entry_of(this.source_of(joint)) + (head_words << _Layout.ENTRY_ADDRESS_SHIFT);
      bytes.encode_u32((_Layout.CLIP_ENTRIES + joint) * 4, entry);
    }
    bytes.encode_u32(_Layout.CLIP_FRAMES_ADDRESS * 4, bytes.decode_u32(_Layout.CLIP_FRAMES_ADDRESS * 4) + head_words);
    const centre: Vector3 = this.pairs.reflect(original.get_bounds().get_center());
    let at: int = _Layout.CLIP_BOUNDS * 4;
    for (const part of [centre.x, centre.y, centre.z]) {
      bytes.encode_float(at, part);
      at += 4;
    }
    bytes.append_array(original._data);
    const clip: GatClip = new GatClip();
    clip.resource_name = _Mirroring.PREFIX + original.resource_name;
    clip._data = bytes;
    clip.mask = this.swap(original.mask);
    clip._follow(original);
    return clip;
  }
}

export namespace _Mirroring {
  export const PREFIX: string = 'mirrored/';
}
