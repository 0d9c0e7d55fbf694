import { _Dealer } from './dealer';
import { GatPlacement } from './gat_placement';

/** The crowds that one layout is made for: a crowd alone, or the siblings that share its placement. */
export class _Sharing extends RefCounted {
  /** In the order of the tree. The layout is made in the space of the first. */
  crowds: Node3D[] = [];
  weights: PackedFloat64Array = PackedFloat64Array();
  _placement: GatPlacement;

  constructor(crowd: Node3D, placement: GatPlacement) {
    super();
    this._placement = placement;
    if (placement.share_between_crowds && crowd.is_inside_tree()) {
      for (const node of (crowd.get_parent() as Node).get_children())
        if (node.get('_gat_placer') !== null && node.get('placement') === placement && node.is_inside_tree())
          this.crowds.append(node as Node3D);
    }
    if (this.crowds.is_empty()) this.crowds.append(crowd);
    for (const member of this.crowds) this.weights.append(member.get('placement_weight') as float);
  }

  find_problem(): string {
    if (!this._placement.share_between_crowds) return '';
    if (this.weights.count(0.0) === this.weights.size())
      return 'every crowd that shares it has a Placement Weight of 0. Raise one.';
    for (const crowd of this.crowds)
      if (crowd.global_basis.determinant() === 0.0)
        return `"${crowd.name}" is scaled to nothing. Give it a scale above 0.`;
    return '';
  }

  /** For each crowd, an array of its part of the places, in its own space. */
  split(places: Transform3D[]): unknown[] {
    if (this.crowds.size() === 1) return [places];
    const owners: PackedInt32Array = _Dealer.deal(places.size(), this.weights, this._placement.random_seed);
    const parts: unknown[] = [];
    for (const index of range(this.crowds.size())) {
      const from_world: Transform3D = this.crowds[index].global_transform.affine_inverse();
      const to_own: Transform3D = gd.ops.mul(from_world, this.crowds[0].global_transform);
      const part: Transform3D[] = [];
      for (const place of range(places.size()))
        if (owners[place] === index) part.append(gd.ops.mul(to_own, places[place]));
      parts.append(part);
    }
    return parts;
  }
}
