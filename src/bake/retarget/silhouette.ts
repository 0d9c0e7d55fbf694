import { _Figure } from './figure';

/** Puts a figure into its profile's pose, an A into a T, by the rules of the importer's Fix Silhouette. */
export class _Silhouette extends RefCounted {
  static fix(figure: _Figure, profile: SkeletonProfile, filter: PackedStringArray): void {
    const model: _Figure = new _Figure();
    model.read_profile(profile);
    for (const index of model.list_downwards()) {
      const part: string = model.names[index];
      const tips: PackedStringArray = _Silhouette._list_tips(profile, model, index);
      if (filter.has(part) || !figure.bones.has(part) || !figure.bones.has_all(Array(tips))) continue;
      const own: Vector3 = _Silhouette._find_direction(figure, part, tips);
      const wanted: Vector3 = _Silhouette._find_direction(model, part, tips);
      if (own.is_normalized() && wanted.is_normalized() && own.angle_to(wanted) > deg_to_rad(_Silhouette.LEAST_DEGREES))
        figure.turn(figure.bones.get(part), Quaternion(own, wanted));
    }
  }

  /** The bones that a bone points at. */
  static _list_tips(profile: SkeletonProfile, model: _Figure, index: int): PackedStringArray {
    const tips: PackedStringArray = PackedStringArray();
    const kind: int = profile.get_tail_direction(index);
    for (const other of range(model.names.size())) {
      const is_child: boolean =
        kind === SkeletonProfile.TAIL_DIRECTION_AVERAGE_CHILDREN && model.parents[other] === index;
      const is_named: boolean =
        kind === SkeletonProfile.TAIL_DIRECTION_SPECIFIC_CHILD &&
        model.names[other] === String(profile.get_bone_tail(index));
      if (is_child || is_named) tips.append(model.names[other]);
    }
    return tips;
  }

  static _find_direction(figure: _Figure, part: string, tips: PackedStringArray): Vector3 {
    let sum: Vector3 = Vector3.ZERO;
    const head: Vector3 = figure.rests[figure.bones.get(part)].origin;
    for (const tip of tips) sum = gd.ops.add(sum, gd.ops.sub(figure.rests[figure.bones.get(tip)].origin, head));
    return sum.is_zero_approx() ? Vector3.ZERO : sum.normalized();
  }
}

export namespace _Silhouette {
  /** A bone that points this near the profile's is taken to differ by build, not by pose. */
  export const LEAST_DEGREES: float = 15.0;
}
