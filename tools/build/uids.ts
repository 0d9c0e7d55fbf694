// The side files that Godot would otherwise write with random ids. An id follows from the path, so it never changes.
import { createHash } from 'node:crypto';
import { basename, extname } from 'node:path';

/** The digits of Godot's ResourceUID, which leave out z and 9. */
const UID_DIGITS = 'abcdefghijklmnopqrstuvwxy012345678';

/** In full and in Godot's order, so that importing leaves the file as it is. */
const ICON_PARAMS = `compress/mode=0
compress/high_quality=false
compress/lossy_quality=0.7
compress/uastc_level=0
compress/rdo_quality_loss=0.0
compress/hdr_compression=1
compress/normal_map=0
compress/channel_pack=0
mipmaps/generate=false
mipmaps/limit=-1
roughness/mode=0
roughness/src_normal=""
process/channel_remap/red=0
process/channel_remap/green=1
process/channel_remap/blue=2
process/channel_remap/alpha=3
process/fix_alpha_border=true
process/premult_alpha=false
process/normal_map_invert_y=false
process/hdr_as_srgb=false
process/hdr_clamp_exposure=false
process/size_limit=0
detect_3d/compress_to=1
svg/scale=1.0
editor/scale_with_editor_scale=true
editor/convert_colors_with_editor_theme=true
`;
const ICON_METADATA = 'metadata={\n"has_editor_variant": true,\n"vram_texture": false\n}\n';
const IMPORTERS = new Map([
  ['.glsl', { importer: 'glsl', type: 'RDShaderFile', extension: 'res', metadata: '', params: '' }],
  [
    '.svg',
    {
      importer: 'texture',
      type: 'CompressedTexture2D',
      extension: 'ctex',
      metadata: ICON_METADATA,
      params: ICON_PARAMS,
    },
  ],
]);

function uidOf(resourcePath: string): string {
  const base = BigInt(UID_DIGITS.length);
  let text = '';
  for (let id = createHash('sha256').update(resourcePath).digest().readBigUInt64BE() >> 1n; id > 0n; id /= base) {
    text = UID_DIGITS[Number(id % base)] + text;
  }
  return `uid://${text}`;
}

/** Returns the side file's path and text. */
export function sideFileOf(addonFile: string): [string, string] {
  const path = `res://addons/gat/${addonFile}`;
  const settings = IMPORTERS.get(extname(path));
  if (!settings) return [`${addonFile}.uid`, `${uidOf(path)}\n`];
  const hash = createHash('md5').update(path).digest('hex');
  const imported = `res://.godot/imported/${basename(path)}-${hash}.${settings.extension}`;
  const text = `[remap]

importer="${settings.importer}"
type="${settings.type}"
uid="${uidOf(path)}"
path="${imported}"
${settings.metadata}
[deps]

source_file="${path}"
dest_files=["${imported}"]

[params]

${settings.params}`;
  return [`${addonFile}.import`, text];
}
