// Rebuilds the bundled emoji. In an empty folder, with ImageMagick installed:
//   npm install emoji-datasource-twitter@16.0.0 gemoji@8.1.0
//   node PROJECT/assets/emoji/build.mjs PROJECT/src/main/resources/app/docket/ui/emoji
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

const PER_STRIP = 32;
const out = process.argv[2];
const source = "node_modules/emoji-datasource-twitter";
const { gemoji } = await import(resolve("node_modules/gemoji/index.js"));
const plain = (text) => text.replaceAll("\ufe0f", "");
const githubNames = new Map(gemoji.map((entry) => [plain(entry.emoji), entry.names]));
const all = JSON.parse(readFileSync(`${source}/emoji.json`))
  .filter((entry) => entry.has_img_twitter)
  .sort((a, b) => a.sort_order - b.sort_order);

const lines = all.map((entry) => {
  const text = String.fromCodePoint(...entry.unified.split("-").map((hex) => parseInt(hex, 16)));
  return [text, ...(githubNames.get(plain(text)) ?? entry.short_names)].join(" ");
});
writeFileSync(`${out}/index.txt`, lines.join("\n") + "\n");
for (let first = 0; first < all.length; first += PER_STRIP) {
  const images = all.slice(first, first + PER_STRIP).map((entry) => `${source}/img/twitter/64/${entry.image}`);
  execFileSync("convert", ["-background", "none", ...images, "-resize", "40x40", "-bordercolor", "none", "-border", "1",
    "+append", "+repage", "+dither", "-colors", "255", "-strip", `${out}/${first / PER_STRIP}.png`]);
}
