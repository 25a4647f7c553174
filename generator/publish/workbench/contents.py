"""Which files of the runtime are left out, and which are compiled.

Only what is named here is left out. A module of the standard library that neither list names goes as source, so an
import that nobody foresaw is slower, and still works.
"""

import re
from collections.abc import Mapping

# Terminals, tests, servers, other processes, and formats that a spec cannot reach.
_UNUSED_STDLIB = re.compile(
    r"""( __hello__ | __phello__ | _pydatetime | _pyio | _pyrepl | antigravity | bdb | cProfile | cmd | compileall
        | configparser | ctypes | doctest | email/mime | ftplib | http/cookiejar | http/cookies | http/server | imaplib
        | logging/config | logging/handlers | mailbox | modulefinder | multiprocessing | optparse | pdb | pickletools
        | plistlib | poplib | profile | pstats | pyclbr | pydoc | smtplib | socketserver | sqlite3 | tabnanny | this
        | trace | unittest | wave | wsgiref | xml/dom | xmlrpc | zipapp
        | encodings/(cp(?!437|1252)|iso8859_|koi8_|mac_)\w+
        )[/.]""",
    re.VERBOSE,
)
_UNUSED_OF_LIBRARIES = re.compile(
    r"""  .*\.dist-info/ | pydantic/v1/ | pydantic/mypy\.py | markdown_it/cli/ | svgwrite/extensions/
        | .*(linux-gnu\.so|\.pyi|\.c|\.md|/port\.yaml|/py\.typed)$""",
    re.VERBOSE,
)
# The command line, the building of sites, chapters, and the formats that the page does not offer.
_UNUSED_OF_ENGINE = re.compile(
    r"""tetrisproof/(
          (__main__ | api | cli | spec/(project|schema) | figures/question
          | draw/(drawingml|master|pdf|powerpoint))\.py
        | publish/(?!__init__|record)\w+\.py | publish/(chapters | disk | privacy)/
        | figures/beamer/ | publish/site/(?!__init__|exhibit) | publish/workbench/(?!__init__|live)
        | templates/(?!live|macros) | specs/paper/chapters/
        )""",
    re.VERBOSE,
)
# What Pyodide, the libraries and the engine import on the way to a figure.
_HOT_STDLIB = re.compile(
    r"""( __future__ | _colorize | _compat_pickle | _opcode_metadata | _py_warnings | _pyodide | _ssl
        | _sysconfigdata_[\w-]+ | _weakrefset | annotationlib | ast | asyncio/(?!__main__|windows_|proactor_|tools)\w+
        | base64 | bisect | bz2 | codeop | collections | compression | concurrent/__init__
        | concurrent/futures/(__init__|_base) | contextlib | contextvars | copy | copyreg | dataclasses | datetime
        | decimal | difflib | dis
        | email/(__init__|_encoded_words|_parseaddr|_policybase|base64mime|charset|encoders|errors|feedparser|header)
        | email/(iterators|message|parser|quoprimime|utils) | encodings/(__init__|aliases|cp437|unicode_escape|utf_8)
        | enum | fnmatch | fractions | functools | glob | hashlib | heapq | hmac | html/(__init__|entities)
        | http/(__init__|client) | importlib/(__init__|_abc|abc|metadata) | inspect | ipaddress | json | keyword
        | linecache | locale | logging/__init__ | lzma | numbers | opcode | operator | pathlib | pickle
        | pyodide/(__init__|_package_loader|_state|code|common|ffi|webloop) | quopri | random | re | reprlib | secrets
        | selectors | shutil | signal | socket | ssl | string | struct | subprocess | sysconfig/__init__ | tempfile
        | textwrap | threading | token | tokenize | traceback | types | typing
        | urllib/(__init__|error|parse|request|response) | uuid | warnings | weakref | xml/__init__ | xml/etree
        | zipfile | zoneinfo/(__init__|_common|_tzpath)
        )[/.]""",
    re.VERBOSE,
)


def kept_of_stdlib(files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {name: data for name, data in files.items() if not _UNUSED_STDLIB.match(name)}


def kept_of_libraries(files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {name: data for name, data in files.items() if not _UNUSED_OF_LIBRARIES.match(name)}


def kept_of_engine(files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {name: data for name, data in files.items() if not _UNUSED_OF_ENGINE.match(name)}


def hot_of_stdlib(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The standard library's files that are worth compiling: those that drawing a figure imports.

    Bytecode is larger than source, so the rest is not compiled.
    """
    return {name: data for name, data in files.items() if _HOT_STDLIB.match(name)}
