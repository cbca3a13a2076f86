// Prints the licences of the crates, npm packages and fonts that the binary holds. Each text is printed once.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";

interface Part {
  name: string;
  /** As its makers declare it. */
  licence: string;
  files: string[];
}

interface Crate {
  name: string;
  version: string;
  license: string | null;
  authors: string[];
  manifest_path: string;
}

const run = (program: string, ...args: string[]): string =>
  execFileSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28 });

/** At any depth, since a crate may carry a C library with a licence of its own. */
function licenceFiles(folder: string): string[] {
  const isLicence = (path: string): boolean =>
    /(licen[cs]e|copying|notice)[^/]*$/i.test(path) &&
    !/node_modules|tests?\/|\.(rs|[cm]?[jt]s|c|h|json|toml)$/.test(path);
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => isLicence(path.slice(folder.length)))
    .toSorted();
}

function crates(): Part[] {
  const builds = [[], ["--target", "wasm32-unknown-unknown", "--no-default-features", "--features", "hydrate"]];
  const trees = builds.map((flags) =>
    run("cargo", "tree", "--locked", "--edges", "normal,no-proc-macro", "--prefix", "none", ...flags),
  );
  const linked = new Set(
    trees
      .join("\n")
      .split("\n")
      .map((line) => line.split(" ", 2).join(" ")),
  );
  const { packages } = JSON.parse(run("cargo", "metadata", "--locked", "--all-features", "--format-version", "1")) as {
    packages: Crate[];
  };
  return packages
    .filter(({ name, version }) => name !== "lorehall" && linked.has(`${name} v${version}`))
    .map((crate) => ({
      name: `${crate.name} ${crate.version}`,
      licence: [crate.license ?? "see its text", ...crate.authors].join("; "),
      files: licenceFiles(dirname(crate.manifest_path)),
    }));
}

function npmPackages(): Part[] {
  run("npm", "run", "--silent", "bundle", "--", "--outdir=target/licences", "--metafile=target/licences/inputs.json");
  const { inputs } = JSON.parse(readFileSync("target/licences/inputs.json", "utf8")) as {
    inputs: Record<string, unknown>;
  };
  const bundled = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  // These two come in through the stylesheet and through vendor/.
  return [...new Set([...bundled, "node_modules/tailwindcss", "node_modules/inkjs"])].toSorted().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<
      string,
      string
    >;
    return { name: `${name} ${version}`, licence: license ?? "see its text", files: licenceFiles(folder) };
  });
}

const parts: Part[] = [
  { name: "Inter and Literata", licence: "OFL-1.1", files: licenceFiles("public/fonts") },
  { name: "Lucide icons", licence: "ISC AND MIT", files: licenceFiles("vendor/lucide") },
  { name: "SQLite", licence: "public domain", files: [] },
  ...crates(),
  ...npmPackages(),
];
const holders = new Map<string, string[]>();
for (const { name, files } of parts) {
  for (const text of files.map((file) => readFileSync(file, "utf8").trim()))
    holders.set(text, [...(holders.get(text) ?? []), name]);
}

console.log("Lorehall holds the following. The licence texts that they ship come after the list.\n");
for (const { name, licence } of parts) console.log(`${name}: ${licence}`);
for (const [text, names] of holders) console.log(`\n${"=".repeat(80)}\n${[...new Set(names)].join(", ")}\n\n${text}`);
