import { _VolumeSearch } from '../space/volume_search';
import { _ColumnCalls } from './column_calls';

/** The calls that find shown instances by place. `node` is where the crowd's node is in the world. */
export class _QueryCalls extends _ColumnCalls {
  /** Nearest first. */
  find_in_radius(node: Transform3D, center: Vector3, radius: float, groups: int): PackedInt32Array {
    this.node_space.place(node);
    this.spheres.search(center.x, center.y, center.z, radius, groups);
    return this.spheres.ranking.ids.duplicate();
  }

  /** `planes` are three pairs of opposite sides: for each side an outward normal, and a distance along it. */
  find_in_volume(node: Transform3D, planes: PackedFloat64Array, groups: int): PackedInt32Array {
    this.node_space.place(node);
    if (planes.size() === _VolumeSearch.PLANE_FLOATS) this.volumes.search(planes, groups);
    else this.volumes.ids.clear();
    return this.volumes.ids.duplicate();
  }

  /** An id or -1 for each of `ids`, or nothing if one of those is out of range. */
  find_nearest(
    node: Transform3D,
    ids: PackedInt32Array,
    groups: int,
    avoids_own: boolean,
    limit: float,
  ): PackedInt32Array {
    this.node_space.place(node);
    if (this.roll.are_in_range(ids)) this.nearest.search(ids, groups, avoids_own, limit);
    else this.nearest.ids.clear();
    return this.nearest.ids.duplicate();
  }
}
