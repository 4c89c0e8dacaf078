"""subdeg decodes UTF-16, UTF-32 and Windows-1252 itself. Python's codecs are the reference."""

import random

from harness import Case

LETTERS = "az\u00e9\u07d0\u0904\u4e2d\ud7a3\uff21\U00010000\U0001d538\U00020000\U0002a6d6"


class Encodings(Case):
    def digest(self, content):
        return self.row("solve", "-", "--input-format", "edges", "--header", "no",
                        stdin=content)["digest"]

    def test_wide_encodings_in_a_file_of_many_buffers(self):
        chance = random.Random(1)
        names = [f"n{number}" + "".join(chance.choices(LETTERS, k=chance.randint(1, 9)))
                 for number in range(6000)]
        text = "\ufeff" + "".join(f"{one} {other}\n" for one, other in zip(names, names[1:]))
        expected = self.digest(text.encode())
        for encoding in "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be":
            self.assertEqual(self.digest(text.encode(encoding)), expected, encoding)

    def test_damaged_wide_text(self):
        for encoding in "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be":
            for ending in "\ud800", "\ud800x\n", "\udc00\udc00\n", "\udbff\ue000\n":
                content = f"\ufeffa b{ending}".encode(encoding, "surrogatepass")
                self.refuses("damaged or truncated", "solve", "-", stdin=content)
        too_large = "\ufeffa b".encode("utf-32-be") + (0x110000).to_bytes(4, "big")
        self.refuses("UTF-32BE text is damaged", "solve", "-", stdin=too_large)

    def test_each_character_of_windows_1252(self):
        characters = bytes(range(0x80, 0x100)).decode("cp1252", "ignore")
        text = "".join(f'"a{character}z",hub\n' for character in characters)
        self.assertEqual(self.digest(text.encode("cp1252")), self.digest(text.encode()))
