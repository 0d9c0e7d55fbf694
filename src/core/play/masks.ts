/** The masks of overrides and graphs, each a weight for every joint. Equal masks have one number. */
export class _Masks extends RefCounted {
  joint_count: int = 0;
  /** A mask's weights begin at its number times the count of the joints. */
  weights: PackedFloat32Array = PackedFloat32Array();
  /** By number: the mask that a mirrored instance shows for it, or -1 for a number that is free. */
  reflections: PackedInt32Array = PackedInt32Array();
  /** Fill it, and call `add`. */
  draft: PackedFloat32Array = PackedFloat32Array();
  /** How many numbers are in use. */
  count: int = 0;
  /** Changes whenever a mask comes or goes. */
  version: int = 0;
  // The joint whose motion each takes when it is mirrored. Empty while mirroring is off.
  _twins: PackedInt32Array = PackedInt32Array();
  // A hash table: the first mask of each bucket and the next after each mask, plus 1.
  _buckets: PackedInt32Array = PackedInt32Array();
  _chains: PackedInt32Array = PackedInt32Array();
  _is_marked: PackedByteArray = PackedByteArray();
  // No lower number is free.
  _lowest_free: int = 0;

  reset(new_joint_count: int, twins: PackedInt32Array): void {
    this.joint_count = new_joint_count;
    this._twins.clear();
    this._twins.append_array(twins);
    this.draft.resize(new_joint_count);
    this._resize(0);
    this.count = 0;
    this._lowest_free = 0;
    this.version += 1;
    this._rehash();
  }

  /** Returns the number of the draft's weights. Their reflection is added too. */
  add(): int {
    const mask: int = this._put();
    if (this._twins.is_empty()) return mask;
    for (const joint of range(this.joint_count))
      this.draft[joint] = this.weights[mask * this.joint_count + this._twins[joint]];
    const reflection: int = this._put();
    this.reflections[mask] = reflection;
    this.reflections[reflection] = mask;
    return mask;
  }

  is_in_use(mask: int): boolean {
    return mask >= 0 && mask < this.reflections.size() && this.reflections[mask] >= 0;
  }

  /** Keeps a mask through the next `sweep`. */
  mark(mask: int): void {
    this._is_marked[mask] = 1;
    this._is_marked[this.reflections[mask]] = 1;
  }

  /** Frees the numbers that were not marked. */
  sweep(): void {
    let end: int = 0;
    for (const mask of range(this.reflections.size())) {
      if (this._is_marked[mask] === 1) end = mask + 1;
      else if (this.reflections[mask] >= 0) {
        this.reflections[mask] = -1;
        this.count -= 1;
        this.version += 1;
      }
    }
    this._is_marked.fill(0);
    this._lowest_free = 0;
    this._resize(end);
    this._rehash();
  }

  _put(): int {
    const bucket: int = this._hash(this.draft, 0);
    let mask: int = this._buckets[bucket] - 1;
    while (mask >= 0 && !this._is_draft(mask)) mask = this._chains[mask] - 1;
    if (mask >= 0) return mask;
    mask = this._lowest_free;
    while (this.is_in_use(mask)) mask += 1;
    this._lowest_free = mask + 1;
    if (mask === this.reflections.size()) this._resize(mask + 1);
    for (const joint of range(this.joint_count)) this.weights[mask * this.joint_count + joint] = this.draft[joint];
    this.reflections[mask] = mask;
    this._chains[mask] = this._buckets[bucket];
    this._buckets[bucket] = mask + 1;
    this.count += 1;
    this.version += 1;
    if (this.count > 2 * this._buckets.size()) this._rehash();
    return mask;
  }

  _is_draft(mask: int): boolean {
    for (const joint of range(this.joint_count))
      if (this.weights[mask * this.joint_count + joint] !== this.draft[joint]) return false;
    return true;
  }

  _hash(values: PackedFloat32Array, first: int): int {
    let bits: int = 0;
    for (const at of range(first, first + this.joint_count))
      bits = (bits * 31 + int(values[at] * 16777213.0)) & 2147483647;
    return bits % this._buckets.size();
  }

  _rehash(): void {
    this._buckets.resize(2 * this.count + 7);
    this._buckets.fill(0);
    for (const mask of range(this.reflections.size())) {
      if (this.reflections[mask] < 0) continue;
      const bucket: int = this._hash(this.weights, mask * this.joint_count);
      this._chains[mask] = this._buckets[bucket];
      this._buckets[bucket] = mask + 1;
    }
  }

  _resize(numbers: int): void {
    this.weights.resize(numbers * this.joint_count);
    this.reflections.resize(numbers);
    this._chains.resize(numbers);
    this._is_marked.resize(numbers);
  }
}
