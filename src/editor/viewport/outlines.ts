/** The shapes and colours of the lines that show hand edits. Lines are pairs of points. */
export class _Outlines extends RefCounted {
  /** Flat on the ground, with a radius of 1. */
  static list_ring(): PackedVector3Array {
    const lines: PackedVector3Array = PackedVector3Array();
    for (const side of range(_Outlines.RING_SIDES))
      for (const end of range(2))
        lines.append(Vector3.RIGHT.rotated(Vector3.UP, (TAU * (side + end)) / _Outlines.RING_SIDES));
    return lines;
  }

  static list_edges(box: AABB): PackedVector3Array {
    const lines: PackedVector3Array = PackedVector3Array();
    for (const corner of range(8)) {
      for (const axis_bit of [1, 2, 4])
        if ((corner & axis_bit) === 0)
          lines.append_array([box.get_endpoint(corner), box.get_endpoint(corner + axis_bit)]);
    }
    return lines;
  }

  static create_ring_mesh(): ArrayMesh {
    const arrays: unknown[] = [];
    arrays.resize(Mesh.ARRAY_MAX);
    arrays[Mesh.ARRAY_VERTEX] = _Outlines.list_ring();
    const ring: ArrayMesh = new ArrayMesh();
    ring.add_surface_from_arrays(Mesh.PRIMITIVE_LINES, arrays);
    return ring;
  }
}

export namespace _Outlines {
  export const RING_SIDES: int = 40;
  export const SELECTED_COLOR: Color = Color(1.0, 0.85, 0.1);
  export const PAINT_COLOR: Color = Color(0.2, 0.9, 1.0);
  export const ERASED_COLOR: Color = Color(1.0, 0.25, 0.2);
}
