// Codes, and the texts in which a teacher has them. No browser is needed.

import assert from "node:assert/strict";
import { test } from "node:test";
import { source } from "./model.mjs";

const { decodeText, readClassList, readCode, writeCode } = source;

const A = "EK1_abc";
const HASH = "#goal=makespan=2&played=x:B+y:A&v=1";
const LINK = `https://uni.example/w1/index.html${HASH}`;

// Each text is followed by its names and hand-ins, in turn.
for (const [kind, text, expected] of [
  ["two columns", `Ann\t${A}\r\nBob\t${LINK}\r\n`, ["Ann", A, "Bob", HASH]],
  ["the name second", `${A};Ann\n${A};Bob`, ["Ann", A, "Bob", A]],
  ["a missing cell on either side", `\t${A}\nBob\t\nCy\t${A}`, ["", A, "Bob", "", "Cy", A]],
  [
    "a form's export",
    `Timestamp,Email,Full name,Answer\n2026/03/01 9:15,a@x.org,"Lee, ""Al""","Here:\n${A}\nThanks"`,
    ['a@x.org, Lee, "Al"', A],
  ],
  [
    "a first student who is no header",
    `ann@mail.org,\nbob@mail.org,${A}`,
    ["ann@mail.org", "", "bob@mail.org", A],
  ],
  ["links in one line", `${LINK} ${LINK}`, ["", HASH, "", HASH]],
  ["links parted by commas", `${LINK}, ${LINK}`, ["", HASH, "", HASH]],
  ["links and codes run together", LINK + LINK + A + A, ["", HASH, "", HASH, "", A, "", A]],
  [
    "names in the line",
    `Ann: ${A}.\n${LINK} Bob\nCy <${LINK}>`,
    ["Ann", A, "Bob", HASH, "Cy", HASH],
  ],
  ["a sentence", `Ann: ${A}, sorry`, ["Ann, sorry", A]],
  ["names above", `Ann\n${A}\n\n"Bob\n${LINK}\nCy\n${A}`, ["Ann", A, '"Bob', HASH, "Cy", A]],
  ["a link from HTML", `Ann\t${LINK.replaceAll("&", "&amp;")}`, ["Ann", HASH]],
  [
    "a link cut short",
    `Ann\t${LINK.slice(0, -4)}\nBob\t${A}`,
    ["Ann", HASH.slice(0, -4), "Bob", A],
  ],
  ["a bare play", "1:* 1:A,B 1:A", ["", "1:* 1:A,B 1:A"]],
  [
    "bare plays beside times",
    "Ann,q:D z:B,9:15\nBob,,9:20",
    ["Ann, 9:15", "q:D z:B", "Bob, 9:20", ""],
  ],
  ["rows that start with a time", `9:15,Ann,${A}\n9:20,Fay,`, ["9:15, Ann", A, "9:20, Fay", ""]],
  ["no homework", "See https://example.org/sheet#gid=0, or ask EK12.", []],
]) {
  test(`hand-ins are found in ${kind}`, () => {
    assert.deepEqual(
      readClassList(text).flatMap((each) => [each.name, each.text]),
      expected,
    );
  });
}

test("a spreadsheet's file is read in each of its encodings", () => {
  const utf16 = Buffer.from("\ufeffMüller", "utf16le");
  const files = [Buffer.from("\ufeffMüller"), Buffer.from("Müller", "latin1"), utf16];
  for (const bytes of [...files, Buffer.from(utf16).swap16()])
    assert.equal(decodeText(bytes), "Müller");
});

test("a code gives its play back, and no cut or slip of one letter gives another", async () => {
  const given = { task: "0a1b2", played: "q:D p:C z%20%C3%A4:B" };
  const code = await writeCode(given);
  assert.deepEqual(await readCode(code), given);
  for (let at = 4; at < code.length; at++) {
    const slip = code.slice(0, at) + (code[at] === "x" ? "y" : "x") + code.slice(at + 1);
    for (const damaged of [code.slice(0, at), slip])
      await assert.rejects(readCode(damaged), /damaged/);
  }
  await assert.rejects(readCode(code.replace("EK1", "EK2")), /newer Evenkeel/);
});

// Codes are in students' mail and teachers' files, so this one must always be read.
test("a code of this release is read", async () => {
  assert.deepEqual(await readCode("EK1_HCxx9Y3oXsBEikUJsB15Dn6VVmx"), {
    task: "0a1b2",
    played: "x:B y:A",
  });
});
