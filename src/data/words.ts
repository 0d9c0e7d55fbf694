import { _Layout } from './layout';

/** Moves engine values in and out of the flat arrays that resources, the kernel and the shaders use. */
export class _Words extends RefCounted {
  static rows_of(transform: Transform3D): PackedFloat32Array {
    const rows: PackedFloat32Array = PackedFloat32Array();
    rows.resize(_Layout.MATRIX_WORDS);
    _Words.write_transform(rows, 0, transform);
    return rows;
  }

  /**
   * Takes the bytes of floats, and may pad them. Shrinking an image is the engine's fastest way through a million floats,
   * and a NaN or an infinity survives it.
   */
  static are_finite(bytes: PackedByteArray): boolean {
    const pixel_bytes: int = 12;
    let means: PackedByteArray = bytes;
    while (means.size() > pixel_bytes) {
      // Two rows of an even width, or shrinking would drop pixels. Whole transforms fill them without padding.
      const width: int = 2 * ceili(float(means.size()) / (4 * pixel_bytes));
      if (means.size() !== width * 2 * pixel_bytes) means.resize(width * 2 * pixel_bytes);
      const image: Image = Image.create_from_data(width, 2, false, Image.FORMAT_RGBF, means) as Image;
      image.shrink_x2();
      means = image.get_data();
    }
    means.resize(pixel_bytes);
    return is_finite(means.decode_float(0) + means.decode_float(4) + means.decode_float(8));
  }

  static write_transform(words: PackedFloat32Array, at: int, transform: Transform3D): void {
    const basis: Basis = transform.basis;
    words[at] = basis.x.x;
    words[at + 1] = basis.y.x;
    words[at + 2] = basis.z.x;
    words[at + 3] = transform.origin.x;
    words[at + 4] = basis.x.y;
    words[at + 5] = basis.y.y;
    words[at + 6] = basis.z.y;
    words[at + 7] = transform.origin.y;
    words[at + 8] = basis.x.z;
    words[at + 9] = basis.y.z;
    words[at + 10] = basis.z.z;
    words[at + 11] = transform.origin.z;
  }

  /** Reads the transform with this index from an array of nothing but transforms. */
  static transform_at(words: PackedFloat32Array, index: int): Transform3D {
    const at: int = index * _Layout.MATRIX_WORDS;
    return Transform3D(
      Vector3(words[at], words[at + 4], words[at + 8]),
      Vector3(words[at + 1], words[at + 5], words[at + 9]),
      Vector3(words[at + 2], words[at + 6], words[at + 10]),
      Vector3(words[at + 3], words[at + 7], words[at + 11]),
    );
  }

  static write_vector(words: PackedFloat32Array, at: int, vector: Vector3): void {
    words[at] = vector.x;
    words[at + 1] = vector.y;
    words[at + 2] = vector.z;
  }

  static vector_at(words: PackedFloat32Array, at: int): Vector3 {
    return Vector3(words[at], words[at + 1], words[at + 2]);
  }

  static plane_at(words: PackedFloat32Array, at: int): Plane {
    return Plane(words[at], words[at + 1], words[at + 2], words[at + 3]);
  }

  static quaternion_at(words: PackedFloat32Array, at: int): Quaternion {
    return Quaternion(words[at], words[at + 1], words[at + 2], words[at + 3]);
  }

  /** An empty box has a negative size. */
  static box_at(words: PackedFloat32Array, index: int): AABB {
    const at: int = index * _Layout.BOX_WORDS;
    const half_size: Vector3 = _Words.vector_at(words, at + _Layout.BOX_HALF_SIZE);
    return AABB(gd.ops.sub(_Words.vector_at(words, at), half_size), gd.ops.mul(half_size, 2.0));
  }

  static words_of_box(box: AABB): PackedFloat32Array {
    const centre: Vector3 = box.get_center();
    return PackedFloat32Array([centre.x, centre.y, centre.z, 0.5 * box.size.x, 0.5 * box.size.y, 0.5 * box.size.z]);
  }

  static pose_of(position: Vector3, rotation: Quaternion, scale: Vector3): PackedFloat32Array {
    const pose: PackedFloat32Array = PackedFloat32Array([position.x, position.y, position.z]);
    pose.append_array([rotation.x, rotation.y, rotation.z, rotation.w, scale.x, scale.y, scale.z]);
    return pose;
  }

  /** The identity for a basis that is flat, and so has no rotation. */
  static rotation_of(basis: Basis): Quaternion {
    const axes: Basis = Basis(basis.x.normalized(), basis.y.normalized(), basis.z.normalized());
    if (absf(axes.determinant()) < 0.001) return Quaternion.IDENTITY;
    // The engine squares the axes once, which is not enough for a basis that is nearly flat.
    return (absf(axes.determinant()) < 0.5 ? axes.orthonormalized() : axes).get_rotation_quaternion();
  }

  static lengths_of(basis: Basis): Vector3 {
    return Vector3(basis.x.length(), basis.y.length(), basis.z.length());
  }

  static compose(position: Vector3, rotation: Quaternion, scale: Vector3): Transform3D {
    return Transform3D(gd.ops.mul(Basis(rotation), Basis.from_scale(scale)), position);
  }

  /** The transform of the local pose that starts at `at`. */
  static pose_at(poses: PackedFloat32Array, at: int): Transform3D {
    return _Words.compose(
      _Words.vector_at(poses, at + _Layout.POSE_POSITION),
      _Words.quaternion_at(poses, at + _Layout.POSE_ROTATION),
      _Words.vector_at(poses, at + _Layout.POSE_SCALE),
    );
  }

  /** The same bits, as integers. */
  static bits_of(floats: PackedFloat32Array): PackedInt32Array {
    return floats.to_byte_array().to_int32_array();
  }
}
