import { _Navigator } from '../../core/navigator';
import { _GroundSettings } from './ground_settings';

/** The height map that a navigation was given, as an Image or a Texture2D. */
export class _HeightImage extends RefCounted {
  /** Empty, or the one that gives it to a navigator. */
  commands: Callable[] = [];
  /** Why it is not used, or empty. */
  problem: string = '';
  _source: Resource | null = null;
  _bounds: AABB = AABB();
  _is_stale: boolean = false;

  spoil(): void {
    this._is_stale = true;
  }

  /** Returns whether `commands` changed. */
  look(settings: _GroundSettings): boolean {
    const source: Resource | null = settings.height_map;
    if (
      source === this._source &&
      (source === null || (!this._is_stale && settings.height_map_bounds === this._bounds))
    )
      return false;
    if (this._source !== null) this._source.changed.disconnect(this.spoil);
    if (source !== null) source.changed.connect(this.spoil);
    this._source = source;
    this._bounds = settings.height_map_bounds;
    this._is_stale = false;
    this.commands = [];
    this.problem = '';
    const image: Image | null = source instanceof Texture2D ? source.get_image() : (source as Image | null);
    // A noise texture has none until it has been generated, and then says that it changed.
    if (image !== null) this._read(image.duplicate() as Image);
    return true;
  }

  _read(image: Image): void {
    const width: int = image.get_width();
    const depth: int = image.get_height();
    if (width < 2 || depth < 2) this.problem = 'The height map is not used: give it at least 2 x 2 pixels.';
    else if (image.is_compressed() && image.decompress() !== Error.OK)
      this.problem = 'The height map is not used: it is compressed. Import it as an Image, or as Lossless.';
    if (this.problem !== '') return;
    const size: Vector3 = this._bounds.size;
    const scale: Vector3 = Vector3(size.x / (width - 1), size.y, size.z / (depth - 1));
    const place: Transform3D = Transform3D(Basis.from_scale(scale), this._bounds.position);
    this.commands.append((navigator: _Navigator) => {
      image.clear_mipmaps();
      image.convert(Image.FORMAT_RF);
      navigator.add_height_map(image.get_data().to_float32_array(), width, place, INF);
    });
  }
}
