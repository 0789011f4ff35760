from support.program import run_program


def test_copies_the_samples_and_names_the_next_step(tmp_path, samples):
    done = run_program("init", "my tariffs", cwd=tmp_path)

    assert done.returncode == 0
    copies = {path.name: path.read_bytes() for path in (tmp_path / "my tariffs/raw").iterdir()}
    assert copies == {sample.name: sample.read_bytes() for sample in samples}
    assert "cd 'my tariffs' && amtsblatt ingest" in done.stderr


def test_keeps_a_file_that_is_already_there(tmp_path, samples):
    edited = tmp_path / "raw" / samples[0].name
    edited.parent.mkdir()
    edited.write_text("mine")

    done = run_program("init", tmp_path)

    assert f"Kept {edited}" in done.stdout
    assert edited.read_text() == "mine"
    assert len(list(edited.parent.iterdir())) == len(samples)


def test_refuses_a_file_in_place_of_the_folder(tmp_path):
    (tmp_path / "notes").write_text("mine")

    done = run_program("init", "notes", cwd=tmp_path)

    assert (done.returncode, done.stderr) == (1, "error: notes is a file. Name another folder.\n")
