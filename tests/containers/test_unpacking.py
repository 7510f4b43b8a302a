import random
import struct
import zipfile
from email import policy
from io import BytesIO

import olefile
import pikepdf
import pytest
from msgforge._builder import _OleWriter

from extractors.containers.members import MAX_DEPTH, MAX_MEMBERS, MAX_UNPACKED_BYTES
from extractors.containers.unpacking import unpack
from extractors.reading.options import MAX_FILE_BYTES
from tests.containers.build import eml, message, msg, with_attachments, zipped
from tests.support.pdfs import typeset

PDF = typeset("A circular")
HOST = typeset("The page in front")
FILES = {"Maßnahme.pdf": PDF}
CONTAINERS = {
    "zip": zipped(FILES),
    "stored zip": zipped(FILES, zipfile.ZIP_STORED),
    "eml": eml(files=FILES),
    "eml from Windows": b"\xef\xbb\xbf" + message(files=FILES).as_bytes(policy=policy.SMTP),
    "eml with long headers": b"Received: by a.example.com\n" * 400 + eml(files=FILES),
    "msg": msg(files=FILES),
    "attachment": with_attachments(HOST, FILES),
    "pinned attachment": with_attachments(HOST, FILES, pinned=True),
    "portfolio": with_attachments(HOST, FILES, portfolio=True),
}


def files(data):
    return {" > ".join(m.names): m.data for m in unpack(data) if not (m.is_wrapping or m.error)}


def errors(data):
    return {" > ".join(m.names): m.error.code for m in unpack(data) if m.error}


def mail_text(data):
    (member,) = (member for member in unpack(data) if member.is_mail_text)
    return member


def compound_file(tree):
    writer = _OleWriter()

    def add(parent, entries):
        for name, value in entries.items():
            if isinstance(value, dict):
                add(writer.add_storage(parent, name), value)
            else:
                writer.add_stream(parent, name, value)

    add(writer.root, tree)
    return writer.build()


def streams(data):
    tree = {}
    with olefile.OleFileIO(BytesIO(data)) as file:
        for path in file.listdir():
            folder = tree
            for step in path[:-1]:
                folder = folder.setdefault(step, {})
            folder[path[-1]] = file.openstream(path).read()
    return tree


@pytest.mark.parametrize("kind", CONTAINERS)
def test_a_file_comes_out_as_it_went_in(kind):
    assert (files(CONTAINERS[kind]), errors(CONTAINERS[kind])) == (FILES, {})


@pytest.mark.parametrize(
    "data",
    [
        PDF,
        b"",
        b"From: Eurex\nDate: 4 March 2024\nSubject: Nordwerk AG\n\nA notice with a head of its own",
        zipped({"[Content_Types].xml": b"<Types/>", "word/document.xml": b"<w/>"}),
        compound_file({"WordDocument": b"text"}),
    ],
    ids=["pdf", "empty", "memo", "docx", "doc"],
)
def test_other_files_are_no_containers(data):
    assert unpack(data) == []


def test_containers_within_containers_name_every_step_and_pass_on_each_cover_note():
    inner = message(
        "Inner words.", {"all.zip": zipped({"2024/a.pdf": PDF, "b.msg": msg(files=FILES)})}
    )
    data = eml("Outer words.", {"forwarded": inner})
    assert list(files(data)) == [
        "forwarded > all.zip > 2024/a.pdf",
        "forwarded > all.zip > b.msg > Maßnahme.pdf",
    ]
    note = unpack(data)[-1].cover_note
    assert note.index("Outer words.") < note.index("Inner words.") < note.index("See attachment.")


def test_an_outlook_message_within_another():
    attached = {"__substg1.0_3001001E": b"Kapitalma\xdfnahme\0"}
    attached["__substg1.0_3701000D"] = streams(msg(files=FILES))
    data = compound_file(streams(msg("FYI")) | {"__attach_version1.0_#00000000": attached})
    assert files(data) == {"Kapitalmaßnahme > Maßnahme.pdf": PDF}


def test_a_forwarded_mail_that_was_encoded_against_the_standard():
    data = eml(files={"inner": eml(files=FILES)})
    data = data.replace(b"application/octet-stream", b"message/rfc822")
    assert files(data) == {"inner > Maßnahme.pdf": PDF}


def test_a_mailbox_gives_each_of_its_mails():
    data = b"".join(b"From a@example.com Mon Mar  4\n" + eml(files=FILES) + b"\n" for _ in "ab")
    assert list(files(data)) == ["mail 1 > Maßnahme.pdf", "mail 2 > Maßnahme.pdf"]


@pytest.mark.parametrize("charset", ["utf-8", "iso-8859-15", "cp1252", "utf-16"])
@pytest.mark.parametrize("cte", ["base64", "quoted-printable"])
def test_a_mail_s_text_is_the_same_in_every_encoding(charset, cte):
    mail = message("x")
    mail.set_content("Kapitalmaßnahme: 1,00 €".encode(charset), "text", "plain", cte=cte)
    mail.set_param("charset", charset)
    assert mail_text(mail.as_bytes()).data.decode() == "Kapitalmaßnahme: 1,00 €"


def test_the_form_that_a_mail_program_shows_is_the_one_read():
    assert b"<b>rich</b>" in mail_text(eml("plain", html="<b>rich</b>")).data
    flowed = eml("one \nline\n", params={"format": "flowed"})
    assert mail_text(flowed).data == b"one line\n"


def test_struck_out_text_is_doubted_where_outlook_kept_only_the_plain_form():
    def without_html(html):
        tree = streams(msg("EUR 1.00 2.00", html=html))
        return compound_file({k: v for k, v in tree.items() if "_1013" not in k})

    assert not mail_text(without_html("<span>EUR 1.00 2.00</span>")).defects
    assert mail_text(without_html("EUR <s>1.00</s> 2.00")).defects[0].code == "mail_formatting"


def test_signatures_and_side_files_are_left_out():
    mail = message(
        files={"a.zip": zipped({"__MACOSX/._a": b"1", "x/": b"", "x/Thumbs.db": b"1", "a": PDF})}
    )
    mail.add_attachment(b"\x30\x82", "application", "pkcs7-signature", filename="smime.p7s")
    assert list(files(mail.as_bytes())) == ["a.zip > a"]


def test_one_bad_member_costs_only_itself():
    data = bytearray(
        zipped({"locked": b"1", "altered": b"x" * 99, "good": PDF}, zipfile.ZIP_STORED)
    )
    data[data.index(b"PK\x01\x02") + 8] |= 1
    data[data.index(b"x" * 99)] = 0
    outer = zipped({"a": bytes(data), "cut": CONTAINERS["zip"][:-30], "empty": zipped({})})
    assert errors(outer) == {
        "a > locked": "password_protected",
        "a > altered": "damaged_file",
        "cut": "damaged_file",
        "empty": "empty_file",
    }
    assert list(files(outer)) == ["a > good"]


@pytest.mark.parametrize("kind", ["eml", "msg", "zip"])
def test_a_container_that_is_cut_short_says_so(kind):
    assert errors(CONTAINERS[kind][: len(CONTAINERS[kind]) // 2]) == {"": "damaged_file"}


def claiming(size, count):
    data = zipped({f"{number}": b"0" * 99 for number in range(count)})
    head, *entries = data.split(b"PK\x01\x02")
    return b"PK\x01\x02".join([head, *(e[:20] + struct.pack("<I", size) + e[24:] for e in entries)])


def test_limits_hold_for_all_levels_together():
    half = zipped({f"{number}": b"" for number in range(MAX_MEMBERS // 2 + 1)})
    assert errors(zipped({"a": half})) == {}
    assert errors(zipped({"a": half, "b": half})) == {"": "too_many_parts"}
    assert errors(claiming(MAX_UNPACKED_BYTES // 5 + 1, 5)) == {"": "too_large"}
    assert errors(claiming(MAX_FILE_BYTES + 1, 1)) == {"0": "too_large"}
    assert errors(claiming(10, 1)) == {"0": "damaged_file"}
    assert errors(zipped({"a": b"1"}, zipfile.ZIP_BZIP2)) == {"a": "unsupported_format"}


@pytest.mark.parametrize("wrap", [zipped, lambda files: message(files=files)], ids=["zip", "eml"])
def test_nesting_ends_at_the_limit(wrap):
    data = PDF
    for _ in range(MAX_DEPTH):
        data = wrap({"a": data})
    assert list(files(bytes(data)).values()) == [PDF]
    assert errors(bytes(wrap({"a": data}))) == {"": "nested_too_deep"}


@pytest.mark.parametrize("kind", ["zip", "eml", "msg", "pinned attachment"])
def test_no_damage_raises_or_loses_a_container_s_reason(kind):
    chance = random.Random(kind)
    for _ in range(150):
        data = bytearray(CONTAINERS[kind])
        for _ in range(chance.randint(1, 8)):
            data[chance.randrange(len(data))] = chance.randrange(256)
        for member in unpack(bytes(data)):
            assert member.error is None or member.error.message.endswith(".")


@pytest.mark.parametrize("name", [b"/EmbeddedFile", b"/#45mbeddedFile", b"/Embedded#46ile"])
def test_an_attachment_is_found_without_object_streams_however_its_name_is_spelled(name):
    plain = BytesIO()
    with pikepdf.open(BytesIO(CONTAINERS["attachment"])) as pdf:
        pdf.save(plain, object_stream_mode=pikepdf.ObjectStreamMode.disable)
    assert files(plain.getvalue().replace(b"/EmbeddedFile", name)) == FILES
