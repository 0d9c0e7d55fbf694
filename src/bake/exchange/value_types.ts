/** How the engine's binary form of a value lays out its numbers, for the types that are nothing but numbers. */
export class _ValueTypes extends RefCounted {
  /** Numbers in a value, or in each element of a packed array. 0 for any other type. */
  static count_parts(type: int): int {
    return _ValueTypes.PARTS.get(type_string(type), 0) as int;
  }

  static has_integers(type: int): boolean {
    return type_string(type).ends_with('i');
  }

  static is_packed(type: int): boolean {
    return type >= Variant.Type.TYPE_PACKED_BYTE_ARRAY;
  }

  /** False for what means nothing outside the running game, or could run code. */
  static is_data(type: int): boolean {
    return type < Variant.Type.TYPE_RID || type > Variant.Type.TYPE_SIGNAL;
  }

  /** The type of this name that is data, or -1. */
  static find(name: string): int {
    for (const type of range(Variant.Type.TYPE_MAX)) {
      if (type_string(type) === name && _ValueTypes.is_data(type)) return type;
    }
    return -1;
  }
}

export namespace _ValueTypes {
  /** Of lists and dictionaries in an argument. It also ends one that contains itself. */
  export const MOST_DEPTH: int = 16;
  /** A double holds every whole number up to this. */
  export const LARGEST_EXACT: int = 1 << 53;
  export const PARTS: Dictionary<string, int> = {
    Vector2: 2,
    Vector2i: 2,
    Rect2: 4,
    Rect2i: 4,
    Vector3: 3,
    Vector3i: 3,
    Transform2D: 6,
    Vector4: 4,
    Vector4i: 4,
    Plane: 4,
    Quaternion: 4,
    AABB: 6,
    Basis: 9,
    Transform3D: 12,
    Projection: 16,
    Color: 4,
    PackedFloat32Array: 1,
    PackedVector2Array: 2,
    PackedVector3Array: 3,
    PackedColorArray: 4,
    PackedVector4Array: 4,
  };
}
