import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';

/** Boxes round a crowd's instances, by which a click in the 3D view selects the crowd. */
export class _ClickBoxes extends RefCounted {
  list_faces(crowd: GatMultiMeshInstance3D): PackedVector3Array {
    const faces: PackedVector3Array = PackedVector3Array();
    // A script of the user's own that is no tool script stops the crowd's from running.
    if (!(crowd.get_script() as Script).is_tool() || crowd._gat_state.playback === null) return faces;
    const body: AABB = crowd._gat_state.playback.table.rig._find_bounds();
    let boxes: Transform3D[] = [];
    for (const id of range(0, crowd.instance_count, maxi(1, ceili(crowd.instance_count / _ClickBoxes.MOST_VISITED)))) {
      if (crowd._gat_state.core.is_shown(id)) boxes.append(crowd._gat_state.core.get_transform(id));
    }
    if (boxes.size() > _ClickBoxes.CELLS * _ClickBoxes.CELLS) boxes = this._merge(boxes, body);
    else for (const index of range(boxes.size())) boxes[index] = gd.ops.mul(boxes[index], this._fit_cube(body));
    const cube: PackedVector3Array = new BoxMesh().get_faces();
    for (const box of boxes) faces.append_array(gd.ops.mul(box, cube) as PackedVector3Array);
    return faces;
  }

  /** One box for the instances in each cell of a grid on the ground. */
  _merge(places: Transform3D[], body: AABB): Transform3D[] {
    let whole: AABB = AABB(places[0].origin, Vector3.ZERO);
    for (const place of places) whole = whole.expand(place.origin);
    const cell_size: float = maxf(whole.get_longest_axis_size() / _ClickBoxes.CELLS, 0.001);
    const cells: Dictionary<Vector2i, AABB> = Dictionary();
    for (const place of places) {
      const cell: Vector2i = Vector2i(floori(place.origin.x / cell_size), floori(place.origin.z / cell_size));
      const box: AABB = gd.ops.mul(place, body);
      cells.set(cell, box.merge(cells.get(cell, box)));
    }
    const boxes: Transform3D[] = [];
    for (const box of cells.values()) boxes.append(this._fit_cube(box));
    return boxes;
  }

  _fit_cube(box: AABB): Transform3D {
    return Transform3D(Basis.from_scale(box.size), box.get_center());
  }
}

export namespace _ClickBoxes {
  /** The editor builds a search tree of the boxes after each change, so there are at most about this many squared. */
  export const CELLS: int = 40;
  /** A larger crowd is sampled. */
  export const MOST_VISITED: float = 50000.0;
}
