/** The nearest hit so far. */
export class _RayHit extends RefCounted {
  /** -1 for none. */
  id: int = -1;
  /** -1 for a capsule. */
  joint: int = -1;
  /** Of the ray's length. */
  share: float = INF;

  reset(): void {
    this.id = -1;
    this.joint = -1;
    this.share = INF;
  }

  /** Of two hits that are equally near, the lower id wins, whatever order the index lists them in. */
  offer(new_id: int, new_joint: int, new_share: float): void {
    if (!(new_share < this.share || (new_share === this.share && new_id < this.id))) return;
    this.id = new_id;
    this.joint = new_joint;
    this.share = new_share;
  }
}
