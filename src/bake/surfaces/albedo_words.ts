import { _Albedo } from '../../data/albedo';
import { _Protocol } from '../../data/protocol';
import { _ShaderText } from '../../data/shader_text';
import { _MaterialNeeds } from './material_needs';

/** Tells the kernel a material's colours, so that levels of detail can keep them. */
export class _AlbedoWords extends RefCounted {
  static encode(material: Material | null, needs: _MaterialNeeds, family: int): PackedByteArray {
    const albedo: _Albedo = new _Albedo(material);
    const color: Color = albedo.color.srgb_to_linear();
    const image: Image | null = albedo.has_lookup ? _AlbedoWords._read_small(albedo.texture) : null;
    const words: PackedFloat32Array = PackedFloat32Array();
    words.resize(_Protocol.ALBEDO_TEXELS);
    for (const channel of range(3)) words[_Protocol.ALBEDO_COLOR + channel] = [color.r, color.g, color.b][channel];
    words[_Protocol.ALBEDO_UV_SCALE] = albedo._uv_scale.x;
    words[_Protocol.ALBEDO_UV_SCALE + 1] = albedo._uv_scale.y;
    words[_Protocol.ALBEDO_UV_OFFSET] = albedo._uv_offset.x;
    words[_Protocol.ALBEDO_UV_OFFSET + 1] = albedo._uv_offset.y;
    words[_Protocol.ALBEDO_USES_VERTEX_COLORS] = float(albedo.uses_vertex_colors);
    words[_Protocol.ALBEDO_ARE_VERTEX_COLORS_SRGB] = float(albedo.are_vertex_colors_srgb);
    const shows_backs: boolean = material instanceof BaseMaterial3D && material.cull_mode !== BaseMaterial3D.CULL_BACK;
    words[_Protocol.ALBEDO_IS_TWO_SIDED] = float(shows_backs || needs.reads('cull_disabled|cull_front'));
    const is_known: boolean =
      image !== null ||
      (albedo.texture === null && (!(material instanceof ShaderMaterial) || albedo.color !== Color.WHITE));
    words[_Protocol.ALBEDO_FAMILY] = is_known && !_AlbedoWords._has_shaping_uvs(material, needs) ? family : -1;
    if (image === null) return words.to_byte_array();
    words[_Protocol.ALBEDO_WIDTH] = image.get_width();
    words[_Protocol.ALBEDO_HEIGHT] = image.get_height();
    const bytes: PackedByteArray = words.to_byte_array();
    bytes.append_array(image.get_data());
    return bytes;
  }

  /** Whether its UVs or vertex colours may decide where it is seen, and not only in which colour. */
  static _has_shaping_uvs(material: Material | null, needs: _MaterialNeeds): boolean {
    if (material instanceof BaseMaterial3D && material.transparency !== BaseMaterial3D.TRANSPARENCY_DISABLED)
      return true;
    if (needs.is_blended || needs.reads('ALPHA|discard')) return true;
    const vertex: string = new _ShaderText(needs.code).get_body('vertex');
    return _ShaderText.mentions(vertex, 'VERTEX|POSITION') && _ShaderText.mentions(vertex, 'UV2?|COLOR|CUSTOM0');
  }

  /** In RGBA8. Null for a texture that gives no image, or whose picture is only known while a game runs. */
  static _read_small(texture: Texture2D | null): Image | null {
    if (texture === null || texture instanceof ViewportTexture) return null;
    const stored: Image | null = texture.get_image();
    if (stored === null || stored.is_empty()) return null;
    const image: Image = _AlbedoWords._copy_mipmap(stored);
    if (image.is_compressed()) image.decompress();
    if (image.is_compressed()) return null;
    image.clear_mipmaps();
    image.convert(Image.FORMAT_RGBA8);
    while (maxi(image.get_width(), image.get_height()) > _AlbedoWords.SIDE)
      image.resize(maxi(1, image.get_width() >> 1), maxi(1, image.get_height() >> 1), Image.INTERPOLATE_BILINEAR);
    return image;
  }

  /** The first that is small enough, which saves decompressing the others. */
  static _copy_mipmap(image: Image): Image {
    let mipmap: int = 0;
    while (
      mipmap < image.get_mipmap_count() &&
      maxi(image.get_width(), image.get_height()) >> mipmap > _AlbedoWords.SIDE
    )
      mipmap += 1;
    // Compressed sizes are rounded up to blocks, so only halves that are exact are sure to fit the bytes.
    const block: int = 4 << mipmap;
    if (mipmap === 0 || image.get_width() % block !== 0 || image.get_height() % block !== 0)
      return image.duplicate() as Image;
    const bytes: PackedByteArray = image.get_data().slice(image.get_mipmap_offset(mipmap));
    return Image.create_from_data(
      image.get_width() >> mipmap,
      image.get_height() >> mipmap,
      true,
      image.get_format(),
      bytes,
    ) as Image;
  }
}

export namespace _AlbedoWords {
  /** Texels each way, at most. A coarse triangle is far wider than one of them. */
  export const SIDE: int = 256;
}
