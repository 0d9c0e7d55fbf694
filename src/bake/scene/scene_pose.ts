import { _TrackTarget } from './track_target';

/** Puts a scene into the poses of one clip, and back. It plays no sound and calls no method, as a mixer would. */
export class _ScenePose extends RefCounted {
  _animation: Animation;
  // One of each for every track that it plays: its index, and the property that it sets.
  _tracks: PackedInt32Array = PackedInt32Array();
  _nodes: Node[] = [];
  _properties: NodePath[] = [];
  // Keyed by node and property.
  _originals: Dictionary<unknown[], unknown> = Dictionary();

  /** It plays the tracks of these `_TrackTarget` kinds. */
  constructor(animation: Animation, root: Node, kinds: int[] = _ScenePose.PLAIN) {
    super();
    this._animation = animation;
    for (const track of range(animation.get_track_count())) {
      const target: _TrackTarget = new _TrackTarget(animation, track, root);
      if (!kinds.has(target.kind)) continue;
      const node: Node = target.node as Node;
      // A node that is still scaled to 0 would forget its new rotation, so scales go first.
      const at: int = target.property === 'scale' ? 0 : this._tracks.size();
      this._tracks.insert(at, track);
      this._nodes.insert(at, node);
      this._properties.insert(at, NodePath(`:${target.property}`));
      const saved: string = target.index < 0 ? 'transform' : target.property;
      this._originals.set([node, saved], node.get(saved));
    }
  }

  apply(time: float): void {
    for (const index of range(this._tracks.size()))
      if (time >= _TrackTarget.find_start(this._animation, this._tracks[index]))
        this._nodes[index].set_indexed(this._properties[index], this._sample(index, time));
  }

  restore(): void {
    for (const key of this._originals.keys()) (key[0] as Node).set(str(key[1]), this._originals.get(key));
  }

  _sample(index: int, time: float): unknown {
    const track: int = this._tracks[index];
    const type: int = this._animation.track_get_type(track);
    if (type === Animation.TYPE_ROTATION_3D) return this._animation.rotation_track_interpolate(track, time);
    if (type === Animation.TYPE_SCALE_3D) return this._animation.scale_track_interpolate(track, time);
    if (type === Animation.TYPE_BLEND_SHAPE) return this._animation.blend_shape_track_interpolate(track, time);
    if (type === Animation.TYPE_BEZIER) return this._animation.bezier_track_interpolate(track, time);
    if (type === Animation.TYPE_VALUE) return this._animation.value_track_interpolate(track, time);
    const is_bone: boolean = String(this._properties[index]).begins_with(':bones/');
    const factor: float = is_bone ? (this._nodes[index] as Skeleton3D).motion_scale : 1.0;
    return gd.ops.mul(this._animation.position_track_interpolate(track, time), factor);
  }
}

export namespace _ScenePose {
  /** The tracks that move what they name, and nothing else. */
  export const PLAIN: int[] = [_TrackTarget.KIND_CHANNEL, _TrackTarget.KIND_PLACING, _TrackTarget.KIND_SHAPE];
}
