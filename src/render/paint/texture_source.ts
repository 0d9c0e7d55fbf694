import { _PaintCache } from './paint_cache';

/** A texture as it is now. One that is edited or imported again gets a new source, so nothing made from the old one is reused. */
export class _TextureSource extends RefCounted {
  /** Null stands for white. */
  texture: Texture2D | null;
  is_outdated: boolean = false;

  constructor(source: Texture2D | null) {
    super();
    this.texture = source;
    if (source !== null) source.changed.connect(this._retire, GodotObject.CONNECT_ONE_SHOT);
  }

  static key_of(source: Texture2D | null): unknown[] {
    return ['source', _PaintCache.id_of(source)];
  }

  get_size(): Vector2i {
    return this.texture === null ? Vector2i.ONE : Vector2i(this.texture.get_size()).maxi(1);
  }

  _retire(): void {
    this.is_outdated = true;
    _PaintCache.forget(_TextureSource.key_of(this.texture));
  }
}
