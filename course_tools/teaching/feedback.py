"""Release feedback under whatever name a notebook was handed in, and to all who can fetch it."""

import glob
from pathlib import Path

from nbgrader.exchange.default import ExchangeReleaseFeedback
from nbgrader.utils import notebook_hash

from ..marking.folders import folders_by_student
from ..shared.course import folder_of
from ..shared.files import write_whole


class ReleaseFeedback(ExchangeReleaseFeedback):
    def copy_files(self) -> None:
        course = self.coursedir
        for folder in glob.glob(str(folder_of(course, "source", course.assignment_id))) or [
            course.assignment_id
        ]:
            name = Path(folder).name
            for student, pages in folders_by_student(course, "feedback", name).items():
                self.release(student, name, pages)

    def release(self, student: str, name: str, folder: Path) -> None:
        """A student's side asks for one page for each notebook that they handed in, by its name."""
        pages = {page.stem: page for page in sorted(folder.glob("*.html"))}
        submitted = folder_of(self.coursedir, "submitted", name, student)
        handed_in = [notebook.stem for notebook in submitted.glob("*.ipynb")]
        secret = folder / "submission_secret.txt"
        if not pages:
            return
        if (
            not secret.is_file()
            or not secret.stat().st_size
            or submitted.is_dir()
            and not handed_in
        ):
            why = (
                "has no notebook at its top"
                if secret.is_file()
                else "did not come through the exchange"
            )
            self.log.warning(
                "%s cannot fetch feedback, as their submission %s. Send them %s yourself.",
                student,
                why,
                " and ".join(map(str, pages.values())),
            )
            return
        unclaimed = [page for stem, page in pages.items() if stem not in handed_in]
        for stem in dict.fromkeys([*handed_in, *pages]):
            likeliest = [page for page in unclaimed if page.stem in stem] or unclaimed
            page = pages.get(stem) or next(
                iter(likeliest), pages.get(name) or next(iter(pages.values()))
            )
            checksum = notebook_hash(secret=secret.read_text(), notebook_id=stem)
            target = Path(self.dest_path, f"{checksum}.html")
            write_whole(target, page.read_bytes())
            target.chmod(page.stat().st_mode)
        self.log.info("Released feedback for student '%s' on assignment '%s'", student, name)
