/* Knows archives and office documents by their first bytes, to say what to do with them. */
#include "base/text/binary_files.h"

#include "base/status.h"

#include <string.h>

#define SAVE_AS_CSV                                                                                \
  "; save the sheet as CSV, or read it in Python with pandas.read_excel and "                      \
  "subdeg.from_enrolments"
#define SIGNATURE(offset, bytes) offset, sizeof(bytes) - 1, bytes

/* The first match counts. `inside` tells apart the files that are zip archives. */
static const struct {
  size_t offset, length;
  const char *signature, *inside, *description;
} KINDS[] = {
    {SIGNATURE(0, "PK\3\4"), "xl/work", "an Excel workbook (xlsx)" SAVE_AS_CSV},
    {SIGNATURE(0, "PK\3\4"), "[Content_Types].xml", "an Office document, such as xlsx" SAVE_AS_CSV},
    {SIGNATURE(0, "PK\3\4"), "opendocument.spreadsheet", "a spreadsheet (ods)" SAVE_AS_CSV},
    {SIGNATURE(0, "PK\3\4"), "",
     "a zip archive; unzip it, unless it is an xlsx workbook" SAVE_AS_CSV},
    {SIGNATURE(0, "PK\5\6"), "", "an empty zip archive"},
    {SIGNATURE(0, "\xd0\xcf\x11\xe0"), "", "an Office document, such as xls" SAVE_AS_CSV},
    {SIGNATURE(0, "\xfd"
                  "7zXZ\0"),
     "", "compressed with xz; unpack it, or pipe it in with xz -dc"},
    {SIGNATURE(4, "1AY&SY"), "BZh",
     "compressed with bzip2; unpack it, or pipe it in with bzip2 -dc"},
    {SIGNATURE(0, "\x28\xb5\x2f\xfd"), "",
     "compressed with zstd; unpack it, or pipe it in with zstd -dc"},
    {SIGNATURE(0, "7z\xbc\xaf\x27\x1c"), "", "a 7z archive; unpack it"},
    {SIGNATURE(0, "\x1f\x8b"), "", "compressed twice; unpack it once with gunzip"},
    {SIGNATURE(257, "ustar\0"), "", "a tar archive; unpack it"},
    {SIGNATURE(257, "ustar  \0"), "", "a tar archive; unpack it"},
    {SIGNATURE(0, "%PDF-"), "", "a PDF document; export the data as CSV"},
};

const char *describe_binary_file(const char *bytes, size_t length) {
  for (size_t i = 0; i < COUNT_OF(KINDS); i++)
    if (length >= KINDS[i].offset + KINDS[i].length &&
        memcmp(bytes + KINDS[i].offset, KINDS[i].signature, KINDS[i].length) == 0 &&
        memmem(bytes, length, KINDS[i].inside, strlen(KINDS[i].inside)))
      return KINDS[i].description;
  return NULL;
}
