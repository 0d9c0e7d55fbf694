import { _WordPages } from './word_pages';

/** One texture of a resource's bytes, for as long as any crowd draws with it. */
export class _SharedTextures extends RefCounted {
  static _textures: Dictionary<int, WeakRef> = {};

  /** The owner's bytes must never change. */
  static find_or_create(owner: Resource, bytes: PackedByteArray): Texture2DArray {
    const textures: Dictionary<int, WeakRef> = _SharedTextures._textures;
    for (const key of textures.keys()) if ((textures.get(key) as WeakRef).get_ref() === null) textures.erase(key);
    const id: int = owner.get_instance_id();
    if (textures.has(id)) return (textures.get(id) as WeakRef).get_ref() as Texture2DArray;
    const texture: Texture2DArray = _WordPages.create_texture(bytes);
    textures.set(id, weakref(texture) as WeakRef);
    return texture;
  }
}
