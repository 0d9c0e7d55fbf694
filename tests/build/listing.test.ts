import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../tools/paths.ts';
import { Picture } from '../../tools/picture.ts';

const listing = readFileSync(join(ROOT, 'listing', 'listing.md'), 'utf8');

test('the pictures that the listings name exist, in the sizes that they give', () => {
  const locate = (file) => join(ROOT, file.includes('/') ? '' : 'listing', file);
  const pictures = [...listing.matchAll(/`([\w/-]+\.png)`(?:.*?(\d+) by (\d+) pixels)?/g)];
  expect(pictures.map(([, file]) => file)).toContain('thumbnail.png');
  for (const [, file, ...size] of pictures) {
    expect(existsSync(locate(file)), file).toBe(true);
    const { width, height } = Picture.read(locate(file));
    if (size[0]) expect([width, height], file).toEqual(size.map(Number));
  }
});

test("the listings ask for the project's version of Godot", () => {
  const [, version] = /config\/features=PackedStringArray\("([\d.]+)"/.exec(
    readFileSync(join(ROOT, 'project.godot'), 'utf8'),
  );
  expect(listing).toContain(`| Minimum Godot version | ${version} |`);
  expect(listing).toContain(`| Godot version | ${version} |`);
});
